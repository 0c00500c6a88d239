package org.smoltline.server;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.smoltline.program.Program;
import org.smoltline.server.cli.Commands;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The server's command line. */
@Command(
    name = "smoltline-server",
    description = "The Smoltline server, and estimates from files with no server.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = ServeCommand.class)
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(commandLine(args).execute(args));
  }

  /**
   * Reading a command's options is slow, so where the arguments name one, the rest are left out.
   */
  static CommandLine commandLine(String... args) {
    CommandSpec root = CommandSpec.forAnnotatedObject(new Main());
    List<Object> all = Commands.all();
    List<Object> named =
        all.stream().filter(command -> args.length > 0 && nameOf(command).equals(args[0])).toList();
    (named.isEmpty() ? all : named)
        .forEach(command -> root.addSubcommand(null, new CommandLine(command)));
    return Program.commandLine(root);
  }

  private static String nameOf(Object command) {
    return requireNonNull(command.getClass().getAnnotation(Command.class)).name();
  }
}
