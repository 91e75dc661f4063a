package org.formbind.internal.markup;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.place.Build;
import org.formbind.internal.place.Constraints;
import org.formbind.internal.place.Fit;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.Texts;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.text.ScalarKind;
import org.formbind.internal.text.TextCodec;
import org.formbind.internal.text.TimeText;
import org.formbind.internal.text.ZonedText;
import org.jspecify.annotations.Nullable;

/** A control that holds text, a number or a time. */
record TextBox(Control control) {
    private static final Map<Class<?>, String> TIME_TYPES = Map.of(
            LocalDate.class,
            "date",
            LocalTime.class,
            "time",
            LocalDateTime.class,
            "datetime-local",
            YearMonth.class,
            "month");
    private static final Set<String> FIXED_FORMATS =
            Set.of("number", "range", "date", "time", "datetime-local", "month");
    private static final Set<String> WITH_LENGTH = Set.of("text", "search", "url", "tel", "email", "password");
    private static final Pattern BROWSER_NUMBER = Pattern.compile("-?(\\d+(\\.\\d+)?|\\.\\d+)([eE][+-]?\\d{1,2})?");

    /** Nothing, or an address that every browser lets through. Bean Validation accepts more. */
    private static final Pattern EMAIL = Pattern.compile(
            "|[\\w.!#$%&'*+/=?^`{|}~-]++@[a-zA-Z\\d](?:[a-zA-Z\\d-]{0,61}[a-zA-Z\\d])?(?:\\.[a-zA-Z\\d](?:[a-zA-Z\\d-]{0,61}[a-zA-Z\\d])?){0,50}");

    /** Browsers keep about 15 digits of a number, and would round a longer one. */
    private static final int LONGEST_NUMBER = 15;

    static String naturalType(Place place) {
        TextCodec codec = place.shape().codec();
        if (place.constraints().isEmail()
                && !place.isKey()
                && EMAIL.matcher(Texts.shown(place)).matches()) {
            return "email";
        }
        if (codec == null || codec.kind() == ScalarKind.TEXT || Texts.editorOf(place, place.shape()) != null) {
            return "text";
        }
        return codec.kind().isNumber() && !codec.isCustom()
                ? "number"
                : TIME_TYPES.getOrDefault(place.shape().type(), "text");
    }

    void input(String type) {
        prepare();
        String fixed = FIXED_FORMATS.contains(type) ? fixedText(type) : null;
        if (fixed != null) {
            fixedFormat(type, fixed);
        } else {
            // A browser blanks what a date or number control cannot hold, which would lose it.
            freeText(FIXED_FORMATS.contains(type) ? "text" : type);
        }
        if (!type.equals("hidden") && !type.equals("range") && !type.equals("color")) {
            control.requireIfConstrained();
        }
        control.posts();
    }

    Markup textarea() {
        prepare();
        String text = text();
        record(ControlFormat.TEXT, control.place.isKey() ? text : ExactText.inManyLines(text), false);
        if (control.place.isKey() && ExactText.isNeededFor(text)) {
            control.metadata(MetadataField.EXACT, text);
        }
        limitLength();
        control.requireIfConstrained();
        control.posts();
        // A parser drops the line break that follows the start tag.
        String content = ExactText.inManyLines(control.page.processed(control.place.name(), text, "textarea"));
        return new Markup().text(content.startsWith("\n") ? "\n" + content : content);
    }

    /** One box holds a collection of single values as Spring's does, with commas between them. */
    private void prepare() {
        Place place = control.place;

        if (place.is(Build.LIST)
                && place.shape().codec() == null
                && Texts.editorOf(place, place.shape()) == null
                && Fit.isText(place)) {
            control.metadata(MetadataField.JOINED, "");
        } else {
            Fit.checkSingle(control.place);
        }
    }

    private void record(ControlFormat style, String text, boolean hidden) {
        Place place = control.place;
        boolean own = place.posted() == null && !place.form().errors().any();
        control.shows(place.isKey() && style.revealsValue() ? ControlFormat.KEY : style, own ? text : null);
        if (control.page.recorder().isOffering()) {
            boolean fixed = hidden || control.given("readonly") != null;
            control.offer(shown -> {
                if (fixed) {
                    control.page.recorder().fix(shown, ExactText.withPlainBreaks(text));
                } else {
                    shown.mark(FieldFlag.FREE);
                }
            });
        }
    }

    private void freeText(String type) {
        String text = type.equals("password") ? "" : text();
        record(type.equals("password") ? ControlFormat.SECRET : ControlFormat.TEXT, text, type.equals("hidden"));
        control.set("type", type);
        setValue(text, ExactText.inOneLine(text), type);
        if (type.equals("hidden")) {
            control.suggest("autocomplete", "off");
        }
        if (WITH_LENGTH.contains(type)) {
            limitLength();
            String pattern = control.place.constraints().pattern();
            control.constrain("pattern", pattern != null && isUnedited() ? pattern : null);
        }
    }

    /** A constraint sees the text only after an editor or converter has changed it. */
    private boolean isUnedited() {
        return !hasOwnFormat() && !ExactText.isNeededFor(Texts.shown(control.place));
    }

    private void fixedFormat(String type, String text) {
        String local = localTextOfValue(type);
        if (local == null) {
            record(ControlFormat.ofInput(type), text, false);
        } else {
            // The whole value goes along, so that it keeps its zone whether or not it is edited.
            String whole = String.valueOf(control.place.value());
            record(ControlFormat.MOMENT, whole, false);
            control.setValue(BrowserText.of(type, text, this::attribute), type);
            control.metadata(MetadataField.EXACT, whole);
            control.metadata(MetadataField.UNTOUCHED, BrowserText.of(type, local, this::attribute));
        }
        if (hasOwnFormat()) {
            control.metadata(MetadataField.FIXED, "");
            control.offer(shown -> shown.mark(FieldFlag.FIXED_FORMAT));
        }
        TextCodec codec = control.place.shape().codec();
        if (codec != null && codec.kind().isNumber()) {
            boolean whole = codec.kind() == ScalarKind.WHOLE_NUMBER;
            Constraints constraints = control.place.constraints();
            control.constrain("step", whole ? null : step(constraints, text));
            bound("min", constraints.min(whole), text, -1);
            bound("max", constraints.max(whole), text, 1);
        }
        if (local == null) {
            setValue(text, text, type);
        }
    }

    /** Gives the control the text that a browser keeps. Where that is not the value's own, that goes along for an untouched control. */
    private void setValue(String exact, String inOneLine, String type) {
        String kept = BrowserText.of(type, inOneLine, this::attribute);
        control.setValue(kept, type);
        if (!kept.equals(exact)) {
            control.metadata(MetadataField.EXACT, exact);
        }
        if (!kept.equals(inOneLine)) {
            control.metadata(MetadataField.UNTOUCHED, kept);
        }
    }

    private @Nullable String attribute(String name) {
        return control.attributes().containsKey(name) ? control.attributes().get(name) : control.given(name);
    }

    /** A browser counts steps from the lowest value or else from the first, so both have to lie on one. */
    private static String step(Constraints constraints, String text) {
        int digits = constraints.fractionDigits();
        boolean onSteps = digits >= 0
                && Stream.of(constraints.min(false), text.isEmpty() ? null : new BigDecimal(text))
                        .allMatch(number ->
                                number == null || number.stripTrailingZeros().scale() <= digits);
        return onSteps ? BigDecimal.ONE.movePointLeft(digits).toPlainString() : "any";
    }

    /** A new row may start out of bounds, and must not block the save that would drop it. */
    private void bound(String attribute, @Nullable BigDecimal bound, String text, int outside) {
        if (bound != null
                && !(control.place.mayBeLeftBlank()
                        && !text.isEmpty()
                        && new BigDecimal(text).compareTo(bound) == outside)) {
            control.constrain(attribute, bound.toPlainString());
        }
    }

    private void limitLength() {
        int most = control.place.constraints().maxSize();
        if (most < Integer.MAX_VALUE && control.place.shape().type() == String.class) {
            control.constrain("maxlength", Integer.toString(most));
        }
        int least = control.place.constraints().minSize();
        if (least > 1 && control.place.shape().type() == String.class) {
            control.constrain("minlength", Integer.toString(least));
        }
    }

    /** The text in the browser's fixed format, or null if a control of this type cannot hold what there is to show. */
    private @Nullable String fixedText(String type) {
        Place place = control.place;
        FieldOutcome posted = place.posted();
        List<String> unverified = control.unverifiedTexts();
        if (unverified != null && !unverified.isEmpty()) {
            return unverified.get(0).isEmpty() || fits(unverified.get(0), type) ? unverified.get(0) : null;
        }
        String text = Texts.typed(place);
        if (text == null || (ZonedText.hasOwnZone(place.value()) && text.equals(String.valueOf(place.value())))) {
            text = written(type);
        } else if (!text.isEmpty()
                && (posted == null
                        || (posted.wasRejected() && !isReadable(text))
                        || (hasOwnFormat() && posted.read(MetadataField.FIXED) == null))) {
            return null;
        }
        return text == null || text.isEmpty() || fits(text, type) ? text : null;
    }

    /** Text that met a conflict is no worse for that. */
    private boolean isReadable(String text) {
        TextCodec codec = control.place.shape().codec();
        try {
            return codec != null && !control.place.isKey() && codec.readFixed(text) != null;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    private @Nullable String written(String type) {
        Object value = control.place.value();
        TextCodec codec = control.place.shape().codec();
        if (value == null || codec == null || control.place.isKey()) {
            return Texts.shown(control.place);
        }
        if (codec.kind() != ScalarKind.TEMPORAL) {
            return codec.writeFixed(value);
        }
        return ZonedText.hasOwnZone(value)
                ? localTextOfValue(type)
                : control.place
                        .form()
                        .display()
                        .as(
                                ControlFormat.ofInput(type),
                                control.place.shape(),
                                value,
                                Texts.editorOf(control.place, control.place.shape()));
    }

    /** What a control of this type shows of a value that has its own zone; null for any other value. */
    private @Nullable String localTextOfValue(String type) {
        Object value = control.place.value();
        return ZonedText.hasOwnZone(value) && !control.place.isKey()
                ? ZonedText.inOwnZone(requireNonNull(value), type)
                : null;
    }

    private boolean hasOwnFormat() {
        Place place = control.place;
        TextCodec codec = place.shape().codec();
        return !place.isKey() && codec != null && (codec.isCustom() || Texts.editorOf(place, place.shape()) != null);
    }

    private static boolean fits(String text, String type) {
        if (!type.equals("number") && !type.equals("range")) {
            return TimeText.fitsControl(text, type);
        }
        return text.length() <= LONGEST_NUMBER
                && (isPlainNumber(text) || BROWSER_NUMBER.matcher(text).matches());
    }

    private static boolean isPlainNumber(String text) {
        int dot = text.indexOf('.');
        return dot < 0
                ? RowTokens.isNumber(text)
                : RowTokens.isNumber(text.substring(0, dot)) && RowTokens.isNumber(text.substring(dot + 1));
    }

    private String text() {
        List<String> unverified = control.unverifiedTexts();
        return unverified == null || unverified.isEmpty() ? Texts.shown(control.place) : unverified.get(0);
    }
}
