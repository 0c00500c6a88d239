package org.smoltline.server.passage;

import java.util.List;
import org.smoltline.records.SiteRecords;

/** The estimators that can be asked for by name. */
public enum Method {
  /** The best that there is for the data. The result names the one that was used. */
  AUTO,
  STRATIFIED;

  public Passage estimate(SiteRecords records, Selection selection) {
    return Stratified.estimate(records, selection);
  }

  public Passage estimate(List<StrataRow> table) {
    return Stratified.estimate(table);
  }
}
