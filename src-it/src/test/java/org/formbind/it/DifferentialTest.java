package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.formbind.it.app.Desk;
import org.formbind.test.FormPage;
import org.formbind.test.FormTester;
import org.htmlunit.html.DomElement;
import org.htmlunit.html.DomNode;
import org.htmlunit.html.HtmlInput;
import org.htmlunit.html.HtmlPage;
import org.htmlunit.html.HtmlSelect;
import org.htmlunit.html.HtmlTextArea;
import org.junit.jupiter.api.Test;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.NumberFormat;
import org.springframework.web.bind.annotation.BindParam;
import org.springframework.web.util.HtmlUtils;

/** Runs random pages with {@code th:field} and with {@code bind:field}. They bind alike, but for what the manual lists. */
class DifferentialTest {
    /** A property with the values that it may hold and the texts that a user may enter. */
    private record Field(String name, String inputType, List<Object> values, List<String> texts) {}

    private record Run(Field field, String control, Object value, String entered, String zone) {}

    private record Bound(String errors, Object value) {}

    private static final Date NOON = Date.from(Instant.parse("2031-06-10T12:00:00Z"));

    private static final List<Field> FIELDS = List.of(
            new Field("text", "search", Arrays.asList("a", "", null), List.of("a", "b c", "", "1,5", "it's <b>")),
            new Field("count", "number", List.of(0, 19), List.of("19", "019", "0", "-3", "", "many", "1,234")),
            new Field("rate", "number", Arrays.asList(19.0, 0.5, null), List.of("19", "19.0", "0.50", "", "many")),
            new Field(
                    "price",
                    "text",
                    Arrays.asList(new BigDecimal("1234.50"), null),
                    List.of("1,234.50", "7.25", "", "many")),
            new Field("open", "text", List.of(true, false), List.of("true", "1", "false", "0", "many")),
            new Field(
                    "day",
                    "text",
                    Arrays.asList(DayOfWeek.MONDAY, null),
                    List.of("MONDAY", "FRIDAY", "", "friday", "many")),
            new Field(
                    "date",
                    "date",
                    Arrays.asList(LocalDate.of(2031, 6, 10), null),
                    List.of("2031-06-10", "2031-06-09", "")),
            new Field(
                    "isoDate",
                    "date",
                    Arrays.asList(Date.from(Instant.parse("2031-06-10T00:00:00Z")), NOON, null),
                    List.of("2031-06-10", "2031-06-09", "")),
            new Field("patternDate", "date", Arrays.asList(NOON, null), List.of("2031-06-10", "1545-07-19", "")));

    private static final List<String> CONTROLS =
            List.of("text", "typed", "hidden", "textarea", "select", "radio", "checkbox");

    /** By the first column of the manual's table. */
    private static final Map<String, Difference> ON_PURPOSE = Map.of(
            "A value that the user did not edit",
                    (run, spring, ours) -> ours.errors.equals("[]")
                            && Objects.equals(ours.value, run.value)
                            && spring.errors.equals("[]")
                            && (run.entered == null
                                    || (run.value == null ? "".equals(spring.value) : run.value instanceof Date)),
            "Text with one meaning",
                    (run, spring, ours) -> ours.errors.equals("[]")
                            && spring.errors.endsWith("typeMismatch]")
                            && List.of("1,234", "friday").contains(String.valueOf(run.entered)));

    private interface Difference {
        boolean explains(Run run, Bound spring, Bound ours);
    }

    public static class Values implements Serializable {
        private String text;
        private int count;
        private Double rate;

        @NumberFormat(pattern = "#,##0.00")
        private BigDecimal price;

        private boolean open;
        private DayOfWeek day;

        @DateTimeFormat(iso = DateTimeFormat.ISO.DATE)
        private LocalDate date;

        @DateTimeFormat(iso = DateTimeFormat.ISO.DATE)
        private Date isoDate;

        @DateTimeFormat(pattern = "yyyy-MM-dd")
        private Date patternDate;

        public String getText() {
            return text;
        }

        public void setText(String text) {
            this.text = text;
        }

        public int getCount() {
            return count;
        }

        public void setCount(int count) {
            this.count = count;
        }

        public Double getRate() {
            return rate;
        }

        public void setRate(Double rate) {
            this.rate = rate;
        }

        public BigDecimal getPrice() {
            return price;
        }

        public void setPrice(BigDecimal price) {
            this.price = price;
        }

        public boolean isOpen() {
            return open;
        }

        public void setOpen(boolean open) {
            this.open = open;
        }

        public DayOfWeek getDay() {
            return day;
        }

        public void setDay(DayOfWeek day) {
            this.day = day;
        }

        public LocalDate getDate() {
            return date;
        }

        public void setDate(LocalDate date) {
            this.date = date;
        }

        public Date getIsoDate() {
            return isoDate;
        }

        public void setIsoDate(Date isoDate) {
            this.isoDate = isoDate;
        }

        public Date getPatternDate() {
            return patternDate;
        }

        public void setPatternDate(Date patternDate) {
            this.patternDate = patternDate;
        }
    }

    @Test
    void bothBindAlikeButForTheListedDifferences() throws IOException {
        Random random = new Random(20301231);
        Set<String> seen = new HashSet<>();
        List<String> unexplained = new ArrayList<>();
        for (int i = 0; i < 400; i++) {
            Field field = pick(random, FIELDS);
            Run run = new Run(
                    field,
                    pick(random, CONTROLS),
                    pick(random, field.values),
                    random.nextInt(3) == 0 ? null : pick(random, field.texts),
                    pick(random, List.of("UTC", "America/Chicago", "Asia/Tokyo")));
            if (run.entered != null && !textsFor(run).contains(run.entered)) {
                continue;
            }
            Bound spring = bind(run, "th:field");
            Bound ours = bind(run, "bind:field");
            if (!spring.equals(ours)) {
                ON_PURPOSE.keySet().stream()
                        .filter(name -> ON_PURPOSE.get(name).explains(run, spring, ours))
                        .findFirst()
                        .ifPresentOrElse(
                                seen::add,
                                () -> unexplained.add(String.join(
                                        " | ",
                                        field.name,
                                        run.control,
                                        "" + run.value,
                                        run.entered,
                                        run.zone,
                                        "" + spring,
                                        "" + ours)));
            }
        }
        assertThat(unexplained).isEmpty();
        String table = Files.readString(Path.of("..", "docs", "moving-over.md"))
                .split("### Values that bind differently", 2)[1]
                .split("\n#", 2)[0];
        assertThat(table.lines()
                        .filter(line -> line.startsWith("| "))
                        .skip(1)
                        .map(line -> line.split("\\|", 3)[1].strip()))
                .containsExactlyInAnyOrderElementsOf(seen);
    }

    /** It has a constructor's argument under another name, a map, and a list that an editor for texts sees. */
    public static class Jar implements Serializable {
        private final int grams;
        private Map<String, Integer> yields = new TreeMap<>(Map.of("june", 4));
        private List<String> tools = new ArrayList<>(List.of("a", "b"));
        private String note;

        public Jar(@BindParam("grams") int weight) {
            this.grams = weight;
        }

        public int getGrams() {
            return grams;
        }

        public Map<String, Integer> getYields() {
            return yields;
        }

        public void setYields(Map<String, Integer> yields) {
            this.yields = yields;
        }

        public List<String> getTools() {
            return tools;
        }

        public void setTools(List<String> tools) {
            this.tools = tools;
        }

        public String getNote() {
            return note;
        }

        public void setNote(String note) {
            this.note = note;
        }
    }

    @Property(tries = 60, seed = "20301231")
    void mapsArgumentsAndEditorsBindAndShowAlike(@ForAll long seed, @ForAll boolean trims) {
        Random random = new Random(seed);
        List<String> entered = Stream.of(
                        List.of("250", "plenty"),
                        List.of("4", "7", "many"),
                        List.of("a,b", "c", "c,d"),
                        List.of("", " ", "x"))
                .map(texts -> pick(random, texts))
                .toList();
        assertThat(jarAfter(entered, trims, "bind:")).as("%s", entered).isEqualTo(jarAfter(entered, trims, "th:"));
    }

    /** The errors, the ids and the messages, and the texts of the controls and of the result, once the form is shown again. */
    private static List<Object> jarAfter(List<String> entered, boolean trims, String prefix) {
        List<String> paths = List.of("grams", "yields[june]", "tools", "note");
        String controls = paths.stream()
                .map(path -> "<input type=`text` " + prefix + "field=`*{" + path + "}`>")
                .collect(Collectors.joining());
        Desk<Jar> desk =
                new Desk<Jar>(new Jar(250), "novalidate", controls + "<p " + prefix + "errors=`*`></p>") {}.fresh()
                        .asModelAttributeIn("formbind.markup=thymeleaf");
        desk.rules = binder -> {
            if (trims) {
                binder.registerCustomEditor(String.class, new StringTrimmerEditor(true));
            }
        };
        desk.onBound = errors -> errors.reject("again", "Again");
        FormPage page = desk.open();
        List<DomNode> inputs = page.html().querySelectorAll("[type=text]");
        List<String> ids =
                inputs.stream().map(input -> ((DomElement) input).getId()).toList();
        IntStream.range(0, paths.size()).forEach(i -> ((HtmlInput) inputs.get(i)).setValue(entered.get(i)));
        page.submit();
        if (!entered.get(0).equals("250")) {
            // Spring builds no object then, and binds nothing else.
            return List.of(ids, desk.errors().get(0), desk.result.getFieldValue("grams"));
        }
        return List.of(
                ids,
                desk.errors(),
                page.html().querySelector("p").asNormalizedText().lines().count(),
                Stream.of("tools", "note")
                        .map(path ->
                                String.valueOf(desk.result.getFieldValue(path)).strip())
                        .toList());
    }

    private static Bound bind(Run run, String attribute) throws IOException {
        TimeZone before = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone(run.zone));
        Values values = new Values();
        new BeanWrapperImpl(values).setPropertyValue(run.field.name, run.value);
        Desk<Values> desk = new Desk<Values>(
                values,
                "novalidate",
                markupOf(run, attribute + "=`*{" + run.field.name + "}`")) {}.asModelAttributeIn();
        try (FormTester forms = desk.browser(false)) {
            FormPage page = forms.open(desk.path);
            if (run.entered != null) {
                enter(page.html(), run);
            }
            page.submit();
            return new Bound(
                    desk.errors().toString(),
                    new BeanWrapperImpl(desk.result.getTarget()).getPropertyValue(run.field.name));
        } finally {
            TimeZone.setDefault(before);
        }
    }

    /** {@code th:field} throws at an option that it cannot convert, so those are typed and not offered. */
    private static List<String> textsFor(Run run) {
        return run.field.texts.stream()
                .filter(text -> !run.control.matches("select|radio")
                        || !(text.matches("many|1,234|friday") || (text.isEmpty() && run.field.name.equals("count"))))
                .toList();
    }

    private static String markupOf(Run run, String field) {
        Stream<String> options = textsFor(run).stream().map(HtmlUtils::htmlEscape);
        return switch (run.control) {
            case "textarea" -> "<textarea " + field + "></textarea>";
            case "select" ->
                options.map(text -> "<option value=`" + text + "`>o</option>")
                        .collect(Collectors.joining("", "<select " + field + ">", "</select>"));
            case "radio" ->
                options.map(text -> "<input type=`radio` value=`" + text + "` " + field + ">")
                        .collect(Collectors.joining());
            case "checkbox" ->
                "<input type=`" + (run.field.name.equals("open") ? "checkbox" : "text") + "` " + field + ">";
            default ->
                "<input type=`" + (run.control.equals("typed") ? run.field.inputType : run.control) + "` " + field
                        + ">";
        };
    }

    private static void enter(HtmlPage page, Run run) throws IOException {
        List<DomElement> controls = page.getElementsByName(run.field.name);
        DomElement control =
                controls.get(run.control.equals("radio") ? textsFor(run).indexOf(run.entered) : 0);
        if (control instanceof HtmlSelect select) {
            select.setSelectedAttribute(run.entered, true);
        } else if (control instanceof HtmlTextArea area) {
            area.setText(run.entered);
        } else if (control.getAttribute("type").matches("radio|checkbox")) {
            control.click();
        } else {
            ((HtmlInput) control).setValue(run.entered);
        }
    }

    private static <T> T pick(Random random, List<T> all) {
        return all.get(random.nextInt(all.size()));
    }
}
