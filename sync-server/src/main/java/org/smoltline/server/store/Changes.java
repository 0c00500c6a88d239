package org.smoltline.server.store;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Lets live pages and publishers wait until there is something new to show. */
public final class Changes {
  private final long first;
  private final Map<Integer, Long> bySite = new HashMap<>();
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

  /** What these sites' estimates rest on has changed. */
  public synchronized void recordsOf(Set<Integer> sites) {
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
