package org.smoltline.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import org.smoltline.Needs;
import org.smoltline.Shell;

/** A small ext4 disk in a file. What has not been synced to it is not in that file. */
final class LoopDisk implements AutoCloseable {
  private final Path mount;
  private final Path image;

  LoopDisk(Path mount) throws IOException {
    Needs.root();
    this.mount = Files.createDirectories(mount);
    image = Path.of(mount + ".img");
    Shell.run(
        Needs.program("mkfs.ext4"),
        "-q",
        "-m",
        "0",
        "-E",
        "root_owner=" + Files.getAttribute(mount, "unix:uid") + ":0",
        image,
        "200M");
    asRoot("mount", "-o", "loop", image, mount);
  }

  /**
   * Call once its program is dead. Unmounting would save the rest, so the image is copied first.
   */
  void cutPower() throws IOException {
    Path asItWas = Path.of(mount + ".cut");
    Shell.run("cp", "--sparse=always", image, asItWas);
    close();
    Files.move(asItWas, image, StandardCopyOption.REPLACE_EXISTING);
    asRoot("mount", "-o", "loop", image, mount);
  }

  void fill() {
    Shell.run(
        "sh",
        "-c",
        "cat /dev/zero >>\"$0\"; sync \"$0\"; cat /dev/zero >>\"$0\"; true",
        mount.resolve("filler"));
  }

  void makeRoom() throws IOException {
    Files.delete(mount.resolve("filler"));
  }

  @Override
  public void close() {
    asRoot("umount", mount);
  }

  private static void asRoot(Object... command) {
    Shell.run(
        Stream.concat(Shell.isRoot() ? Stream.empty() : Stream.of("sudo", "-n"), Stream.of(command))
            .toArray());
  }
}
