package org.formbind.demo.frame;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.core.io.ClassPathResource;

/** One page of the gallery. Its path is also the name of its template. */
public record Example(String path, String title, String summary, List<String> classes) {
    static final List<Example> ALL = List.of(
            new Example(
                    "report",
                    "Report parameters",
                    "A map with no wrapper class, whose keys are known only at run time, with a message for each key.",
                    List.of("ReportController")),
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
                    List.of("FiltersController")),
            new Example(
                    "order",
                    "An order on JPA",
                    "Validated lines that can be reordered, each with a file, saved by Hibernate.",
                    List.of("OrderController", "PurchaseOrder", "OrderLine")),
            new Example(
                    "playground",
                    "Playground",
                    "Pick or type a payload from ASP.NET, jQuery, Spring or JSON, and see what binds.",
                    List.of("PlaygroundController")));

    /** The template and the classes, by file name. */
    public Map<String, String> sources() {
        Map<String, String> sources = new LinkedHashMap<>();
        sources.put(path + ".html", read("templates/" + path + ".html"));
        // The imports would fill the first screen.
        classes.forEach(name -> sources.put(
                name + ".java", read("sources/" + name + ".java").replaceAll("(?m)^(package|import) .*\\R+", "")));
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
