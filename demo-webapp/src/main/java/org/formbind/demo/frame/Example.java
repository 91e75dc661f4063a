package org.formbind.demo.frame;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.core.io.ClassPathResource;

/** One page of the gallery. Its path is also the name of its template. */
public record Example(String path, String title, String summary, List<String> files) {
    /** The pages on the menu, under their headings. */
    static final Map<String, List<Example>> GROUPS = new LinkedHashMap<>();

    static {
        GROUPS.put(
                "All at work",
                List.of(new Example(
                        "order",
                        "A purchase order",
                        "Stored in H2, sealed, merging and live. Search 20,000 products, drag the lines, and save from two tabs.",
                        List.of("OrderController", "PurchaseOrder", "OrderLine", "Catalogue", "static/order.js"))));
        GROUPS.put(
                "While you type",
                List.of(
                        new Example(
                                "invoice",
                                "A live invoice",
                                "The city follows the country, totals follow the lines, and the number is checked when you leave it.",
                                List.of("InvoiceController", "Invoice")),
                        new Example(
                                "choices",
                                "Choices",
                                "Options given once reach every row, and Tom Select works in the rows that you add.",
                                List.of("ChoicesController", "static/choices.js"))));
        GROUPS.put(
                "Maps and lists",
                List.of(
                        new Example(
                                "settings",
                                "Keys and values",
                                "One tag makes a map editable: add, rename, reorder and remove, with or without JavaScript.",
                                List.of("SettingsController")),
                        new Example(
                                "permissions",
                                "Checkboxes",
                                "A map of booleans, where an unticked box is false, and a matrix for a map of sets.",
                                List.of("PermissionsController")),
                        new Example(
                                "attendance",
                                "Attendance",
                                "A map of lists of records, in markup of your own.",
                                List.of("AttendanceController")),
                        new Example(
                                "blocks",
                                "Kinds of row",
                                "A sealed interface gives each row its own fields, and each kind its own add button.",
                                List.of("BlocksController")),
                        new Example(
                                "report",
                                "Run-time fields",
                                "The names, types and rules of these parameters are rows in a table.",
                                List.of("ReportController", "ReportParameter"))));
        GROUPS.put(
                "Other people",
                List.of(
                        new Example(
                                "recipe",
                                "Two tabs",
                                "Edit in two tabs and save both. Different changes are all kept, and a clash is reported.",
                                List.of("RecipeController")),
                        new Example(
                                "ticket",
                                "A sealed form",
                                "A post may change only what the page offered. Try to get past that.",
                                List.of("TicketController"))));
        GROUPS.put(
                "Looks and input",
                List.of(
                        new Example(
                                "looks",
                                "Looks and words",
                                "One tag in three looks and several languages. Empty a field and save to see the messages.",
                                List.of("LooksController", "templates/tailwind.html")),
                        new Example(
                                "playground",
                                "Playground",
                                "Pick or type a payload from ASP.NET, jQuery, Spring or JSON, and see what binds.",
                                List.of("PlaygroundController"))));
    }

    private static final List<Example> NOT_ON_THE_MENU = List.of(
            new Example(
                    "home",
                    "Forms with lists and maps, with no field names to write",
                    "Formbind is a Java library for Spring MVC and Thymeleaf. It renders the fields, and binds them back exactly.",
                    List.of()),
            new Example(
                    "results",
                    "Search results",
                    "A map of lists of lists of booleans. The empty lists come back too.",
                    List.of("ResultsController")),
            new Example(
                    "translations",
                    "Translations",
                    "A map of records, and a list of entries.",
                    List.of("TranslationsController")),
            new Example(
                    "filters",
                    "Filters",
                    "Single entries placed by key around the page, present or not, and one Map.Entry.",
                    List.of("FiltersController")));

    static Stream<Example> all() {
        return Stream.concat(GROUPS.values().stream().flatMap(List::stream), NOT_ON_THE_MENU.stream());
    }

    /** The template, the classes and the other resources, by file name. */
    public Map<String, String> sources() {
        Map<String, String> sources = new LinkedHashMap<>();
        sources.put(path + ".html", read("templates/" + path + ".html"));
        for (String name : files) {
            if (name.contains("/")) {
                sources.put(name.substring(name.indexOf('/') + 1), read(name));
            } else {
                // The imports would fill the first screen.
                sources.put(
                        name + ".java",
                        read("sources/" + name + ".java").replaceAll("(?m)^(package|import) .*\\R+", ""));
            }
        }
        return sources;
    }

    private static String read(String resource) {
        try {
            return new ClassPathResource(resource)
                    .getContentAsString(StandardCharsets.UTF_8)
                    .strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
