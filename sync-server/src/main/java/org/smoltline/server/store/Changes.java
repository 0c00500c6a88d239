package org.smoltline.server.store;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** Lets live pages and publishers wait until there is something new to show. */
public final class Changes {
  private final long first;
  private final Map<Integer, Long> bySite = new HashMap<>();
  private final Map<Integer, Long> enteredBySite = new HashMap<>();
  private final List<Runnable> onCredentials = new CopyOnWriteArrayList<>();
  private long revision;

  /**
   * Starting from the time keeps a page from mistaking a restarted server's revision for its own.
   */
  Changes(long first) {
    this.first = first;
    revision = first;
  }

  /** Something other than records has changed. */
  public synchronized void announce() {
    revision++;
    notifyAll();
  }

  /** What people have entered for these sites has changed. */
  public synchronized void recordsOf(Set<Integer> sites) {
    measurementsOf(sites);
    sites.forEach(site -> enteredBySite.put(site, revision));
  }

  /** Differs whenever the site's records do, but for the stream of readings and revolutions. */
  public synchronized long enteredRevisionOf(Site site) {
    return enteredBySite.getOrDefault(site.id(), first);
  }

  /** Runs an action whenever a station's password has stopped working. */
  public void whenCredentialsChange(Runnable action) {
    onCredentials.add(action);
  }

  void credentials() {
    onCredentials.forEach(Runnable::run);
    announce();
  }

  synchronized void measurementsOf(Set<Integer> sites) {
    if (!sites.isEmpty()) {
      announce();
      sites.forEach(site -> bySite.put(site, revision));
    }
  }

  public synchronized long revision() {
    return revision;
  }

  /** Differs whenever the site's records do. */
  public synchronized long revisionOf(Site site) {
    return bySite.getOrDefault(site.id(), first);
  }

  /** Returns once the revision is another, or the time is up. */
  public synchronized void awaitAfter(long seen, Duration patience) throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    while (revision == seen && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
  }
}
