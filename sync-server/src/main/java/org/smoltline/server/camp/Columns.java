package org.smoltline.server.camp;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smoltline.table.Column;

/** The columns of CAMP's tables, under the headers that programmes publish them with. */
final class Columns {
  static final Column VISIT_ID = Column.of("visit id", "trapVisitID");
  static final Column VISIT_TIME = Column.of("visit time", "visitTime");
  static final Column SITE = Column.of("site", "siteName", "site");
  static final Column TRAP = Column.of("trap", "subSiteName", "trapPosition");
  static final Column VISIT_TYPE = Column.of("visit type", "visitType");
  static final Column FISH_PROCESSED = Column.of("fish processed", "fishProcessed");
  static final Column TRAP_FUNCTIONING = Column.of("trap functioning", "trapFunctioning");
  static final Column COUNTER_AT_START = Column.of("counter at start", "counterAtStart");
  static final Column COUNTER = Column.of("counter", "counterAtEnd");
  static final Column RPM_ON_ARRIVAL = Column.of("RPM at start", "rpmRevolutionsAtStart");
  static final Column RPM_ON_LEAVING = Column.of("RPM at end", "rpmRevolutionsAtEnd");
  static final Column HALF_CONE = Column.of("half cone", "halfCone", "halfConeID");
  static final Column INCLUDE_CATCH = Column.of("include catch", "includeCatch", "includeCatchID");
  static final Column WATER_TEMPERATURE = Column.of("water temperature", "waterTemp");
  static final Column TURBIDITY = Column.of("turbidity", "turbidity");
  static final Column OXYGEN = Column.of("dissolved oxygen", "dissolvedOxygen");

  static final Column CATCH_ID = Column.of("catch id", "catchRawID");
  static final Column SPECIES = Column.of("species", "commonName", "species");
  static final Column COUNT = Column.of("count", "n", "count");
  static final Column ORIGIN = Column.of("origin", "fishOrigin", "markedFishOrigin");
  static final Column RUN = Column.of("run", "run", "atCaptureRun", "markedRun");
  static final Column STAGE = Column.of("life stage", "lifeStage");
  static final Column FORK_LENGTH = Column.of("fork length", "forkLength");
  static final Column TOTAL_LENGTH = Column.of("total length", "totalLength");
  static final Column ACTUAL_COUNT = Column.of("actual count", "actualCount", "actualCountID");
  static final Column DEAD = Column.of("mortality", "mort", "mortID");

  static final Column RELEASE_ID = Column.of("release id", "releaseID");
  static final Column RELEASE_TIME = Column.of("release time", "releaseTime");
  static final Column RELEASE_SITE = Column.of("release site", "releaseSite");
  static final Column RELEASE_SUBSITE = Column.of("release place", "releaseSubSite");
  static final Column RELEASED = Column.of("number released", "nReleased");
  static final Column PURPOSE = Column.of("release purpose", "releasePurpose");
  static final Column INCLUDE_RELEASE =
      Column.of("include in analysis", "includeInAnalysis", "includeAnalysis", "includeTest");

  static final Column MARK_TYPE = Column.of("mark type", "markType", "appliedMarkType");
  static final Column MARK_COLOUR = Column.of("mark colour", "markColor", "appliedMarkColor");
  static final Column MARK_POSITION =
      Column.of("mark position", "markPosition", "appliedMarkPosition");
  static final Column MARK_CODE = Column.of("mark code", "markCode", "appliedMarkCode");

  /** Read, or a copy of what the trap table says, or the source database's own bookkeeping. */
  static final Set<String> ACCOUNTED_FOR =
      Stream.concat(
              Stream.of(
                      VISIT_ID,
                      VISIT_TIME,
                      SITE,
                      TRAP,
                      VISIT_TYPE,
                      FISH_PROCESSED,
                      TRAP_FUNCTIONING,
                      COUNTER_AT_START,
                      COUNTER,
                      RPM_ON_ARRIVAL,
                      RPM_ON_LEAVING,
                      HALF_CONE,
                      INCLUDE_CATCH,
                      WATER_TEMPERATURE,
                      TURBIDITY,
                      OXYGEN,
                      CATCH_ID,
                      SPECIES,
                      COUNT,
                      ORIGIN,
                      RUN,
                      STAGE,
                      FORK_LENGTH,
                      TOTAL_LENGTH,
                      ACTUAL_COUNT,
                      DEAD,
                      RELEASE_ID,
                      RELEASE_TIME,
                      RELEASE_SITE,
                      RELEASE_SUBSITE,
                      RELEASED,
                      PURPOSE,
                      INCLUDE_RELEASE,
                      MARK_TYPE,
                      MARK_COLOUR,
                      MARK_POSITION,
                      MARK_CODE)
                  .flatMap(column -> column.headers().stream()),
              Stream.of("projectDescriptionID", "releaseFishID", ""))
          .map(Column::key)
          .collect(Collectors.toUnmodifiableSet());

  private Columns() {}
}
