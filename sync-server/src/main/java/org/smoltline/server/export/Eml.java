package org.smoltline.server.export;

import java.io.StringWriter;
import java.time.LocalDate;
import java.util.Map;
import java.util.UUID;
import javax.xml.transform.Transformer;
import org.smoltline.server.camp.Field;
import org.smoltline.server.camp.Published;
import org.smoltline.server.store.Site;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Describes the published tables in Ecological Metadata Language 2.2.0. */
final class Eml {
  private static final String NAMESPACE = "https://eml.ecoinformatics.org/eml-2.2.0";

  private final Element root;

  private Eml(Element root) {
    this.root = root;
  }

  static String of(SiteSheets sheets, String creator, Map<Published, Long> rows) {
    try {
      Document document =
          javax.xml.parsers.DocumentBuilderFactory.newDefaultNSInstance()
              .newDocumentBuilder()
              .newDocument();
      Eml eml = new Eml(document.createElementNS(NAMESPACE, "eml:eml"));
      document.appendChild(eml.root);
      eml.root.setAttribute("packageId", UUID.randomUUID().toString());
      eml.root.setAttribute("system", "uuid");
      eml.dataset(sheets, creator, rows);
      Transformer writer =
          javax.xml.transform.TransformerFactory.newDefaultInstance().newTransformer();
      writer.setOutputProperty(javax.xml.transform.OutputKeys.INDENT, "yes");
      StringWriter text = new StringWriter();
      writer.transform(
          new javax.xml.transform.dom.DOMSource(document),
          new javax.xml.transform.stream.StreamResult(text));
      return text.toString();
    } catch (javax.xml.parsers.ParserConfigurationException
        | javax.xml.transform.TransformerException e) {
      throw new IllegalStateException("Every JDK writes XML", e);
    }
  }

  private void dataset(SiteSheets sheets, String creator, Map<Published, Long> rows) {
    Site site = sheets.site();
    Element dataset = add(root, "dataset");
    text(dataset, "title", "Juvenile fish trapping at " + site.name());
    text(dataset, "creator/organizationName", creator);
    text(
        dataset,
        "pubDate",
        LocalDate.ofInstant(sheets.store().clock().instant(), site.zone()).toString());
    text(
        dataset,
        "abstract/para",
        "Trap visits, catch, marked releases and recaptures at "
            + site.name()
            + ", as they stood after corrections. A blank is unknown, not zero.");
    sheets
        .visited()
        .ifPresent(
            dates -> {
              Element range = add(dataset, "coverage/temporalCoverage/rangeOfDates");
              text(range, "beginDate/calendarDate", dates.from().toString());
              text(range, "endDate/calendarDate", dates.to().toString());
            });
    text(dataset, "contact/organizationName", creator);
    rows.forEach((table, count) -> table(add(dataset, "dataTable"), table, count));
  }

  private void table(Element element, Published table, long rows) {
    text(element, "entityName", table.name() + ".csv");
    text(element, "entityDescription", table.about());
    Element physical = add(element, "physical");
    text(physical, "objectName", table.name() + ".csv");
    text(physical, "characterEncoding", "UTF-8");
    Element format = add(physical, "dataFormat/textFormat");
    text(format, "numHeaderLines", "1");
    text(format, "recordDelimiter", "\\r\\n");
    text(format, "attributeOrientation", "column");
    Element delimited = add(format, "simpleDelimited");
    text(delimited, "fieldDelimiter", ",");
    text(delimited, "quoteCharacter", "\"");
    Element attributes = add(element, "attributeList");
    table.columns().forEach(field -> attribute(add(attributes, "attribute"), field));
    text(element, "numberOfRecords", Long.toString(rows));
  }

  private void attribute(Element element, Field field) {
    text(element, "attributeName", field.header());
    text(element, "attributeDefinition", field.definition());
    Element scale = add(element, "measurementScale");
    switch (field.type()) {
      case TEXT ->
          text(scale, "nominal/nonNumericDomain/textDomain/definition", field.definition());
      case TIME -> text(scale, "dateTime/formatString", "YYYY-MM-DDThh:mm:ss.sss±hh:mm");
      case NUMBER, COUNT -> {
        Element kind = add(scale, field.unit().equals("celsius") ? "interval" : "ratio");
        text(kind, "unit/standardUnit", field.unit());
        text(kind, "numericDomain/numberType", field.type() == Field.Type.COUNT ? "whole" : "real");
      }
      case CODE, FLAG -> {
        Element domain = add(scale, "nominal/nonNumericDomain/enumeratedDomain");
        for (String words : field.codes().values()) {
          Element code = add(domain, "codeDefinition");
          text(code, "code", words);
          text(code, "definition", words);
        }
      }
    }
  }

  /** XML has no way to hold most control characters. */
  private void text(Element parent, String path, String text) {
    add(parent, path).setTextContent(text.replaceAll("\\p{Cc}", " "));
  }

  private Element add(Element parent, String path) {
    Element last = parent;
    for (String name : path.split("/", -1)) {
      last = (Element) last.appendChild(root.getOwnerDocument().createElement(name));
    }
    return last;
  }
}
