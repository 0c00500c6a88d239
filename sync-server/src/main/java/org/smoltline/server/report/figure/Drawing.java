package org.smoltline.server.report.figure;

import java.util.List;

/** A chart that has been laid out, on a canvas of {@link #WIDTH} by {@link #HEIGHT}. */
public record Drawing(List<Shape> shapes, List<Label> labels) {
  public static final int WIDTH = 680;
  public static final int HEIGHT = 250;

  /** An SVG path. Either colour may be "none". */
  public record Shape(String path, String fill, String stroke, String dashes) {

    static Shape stroked(String path, String colour) {
      return new Shape(path, "none", colour, "none");
    }
  }

  /** Text, with its SVG transform and anchor. */
  public record Label(String text, String transform, String anchor) {

    static Label at(double x, double y, String anchor, String text) {
      return new Label(text, "translate(" + pair(x, y) + ")", anchor);
    }

    static Label upright(double x, double y, String text) {
      return new Label(text, "translate(" + pair(x, y) + ") rotate(-90)", "middle");
    }
  }

  static String pair(double x, double y) {
    return Math.round(10 * x) / 10.0 + "," + Math.round(10 * y) / 10.0;
  }

  static String segment(double x1, double y1, double x2, double y2) {
    return "M" + pair(x1, y1) + "L" + pair(x2, y2);
  }

  static String box(double left, double top, double right, double bottom) {
    return segment(left, top, right, top)
        + "L"
        + pair(right, bottom)
        + "L"
        + pair(left, bottom)
        + "Z";
  }

  static String dot(double x, double y) {
    return "M" + pair(x - 3, y) + "a3,3 0 1,0 6,0a3,3 0 1,0 -6,0";
  }
}
