package org.formbind.internal.htmlwriter;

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
import org.formbind.internal.formtree.Constraints;
import org.formbind.internal.formtree.ControlChecks;
import org.formbind.internal.formtree.ControlTexts;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.NodeType;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.text.ScalarKind;
import org.formbind.internal.text.TextCodec;
import org.formbind.internal.text.TimeText;
import org.formbind.internal.text.ZonedText;
import org.jspecify.annotations.Nullable;

/** A control that holds text, a number or a time. */
record TextControl(Control control) {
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

    static String naturalType(FormNode formNode) {
        TextCodec codec = formNode.shape().codec();
        if (formNode.constraints().isEmail()
                && !formNode.isKey()
                && EMAIL.matcher(ControlTexts.shown(formNode)).matches()) {
            return "email";
        }
        if (codec == null
                || codec.kind() == ScalarKind.TEXT
                || ControlTexts.editorOf(formNode, formNode.shape()) != null) {
            return "text";
        }
        return codec.kind().isNumber() && !codec.isCustom()
                ? "number"
                : TIME_TYPES.getOrDefault(formNode.shape().type(), "text");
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
        record(ControlFormat.TEXT, control.formNode.isKey() ? text : ExactText.inManyLines(text), false);
        if (control.formNode.isKey() && ExactText.isNeededFor(text)) {
            control.metadata(MetadataField.EXACT, text);
        }
        limitLength();
        control.requireIfConstrained();
        control.posts();
        // A parser drops the line break that follows the start tag.
        String content = ExactText.inManyLines(control.page.processed(control.formNode.name(), text, "textarea"));
        return new Markup().text(content.startsWith("\n") ? "\n" + content : content);
    }

    /** One box holds a collection of single values as Spring's does, with commas between them. */
    private void prepare() {
        FormNode formNode = control.formNode;

        if (formNode.is(NodeType.LIST)
                && formNode.shape().codec() == null
                && ControlTexts.editorOf(formNode, formNode.shape()) == null
                && ControlChecks.isText(formNode)) {
            control.metadata(MetadataField.JOINED, "");
        } else {
            ControlChecks.checkSingle(control.formNode);
        }
    }

    private void record(ControlFormat format, String text, boolean hidden) {
        FormNode formNode = control.formNode;
        boolean own = formNode.posted() == null && !formNode.form().errors().any();
        control.shows(formNode.isKey() && format.revealsValue() ? ControlFormat.KEY : format, own ? text : null);
        if (control.page.recorder().recordsPermissions()) {
            boolean fixed = hidden || control.given("readonly") != null;
            control.offer(shown -> {
                if (fixed) {
                    control.page.recorder().lock(shown, ExactText.withPlainBreaks(text));
                } else {
                    shown.addFlag(FieldFlag.FREE);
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
            String pattern = control.formNode.constraints().pattern();
            control.constrain("pattern", pattern != null && isUnedited() ? pattern : null);
        }
    }

    /** A constraint sees the text only after an editor or converter has changed it. */
    private boolean isUnedited() {
        return !hasOwnFormat() && !ExactText.isNeededFor(ControlTexts.shown(control.formNode));
    }

    private void fixedFormat(String type, String text) {
        String local = localTextOfValue(type);
        if (local == null) {
            record(ControlFormat.ofInput(type), text, false);
        } else {
            // The whole value goes along, so that it keeps its zone whether or not it is edited.
            String whole = String.valueOf(control.formNode.value());
            record(ControlFormat.MOMENT, whole, false);
            control.setValue(BrowserText.of(type, text, this::attribute), type);
            control.metadata(MetadataField.EXACT, whole);
            control.metadata(MetadataField.UNTOUCHED, BrowserText.of(type, local, this::attribute));
        }
        if (hasOwnFormat()) {
            control.metadata(MetadataField.FIXED, "");
            control.offer(shown -> shown.addFlag(FieldFlag.FIXED_FORMAT));
        }
        TextCodec codec = control.formNode.shape().codec();
        if (codec != null && codec.kind().isNumber()) {
            boolean whole = codec.kind() == ScalarKind.WHOLE_NUMBER;
            Constraints constraints = control.formNode.constraints();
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
        String shared = BrowserText.of(type, inOneLine, this::attribute);
        control.setValue(shared, type);
        if (!shared.equals(exact)) {
            control.metadata(MetadataField.EXACT, exact);
        }
        if (!shared.equals(inOneLine)) {
            control.metadata(MetadataField.UNTOUCHED, shared);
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
                && !(control.formNode.mayBeLeftBlank()
                        && !text.isEmpty()
                        && new BigDecimal(text).compareTo(bound) == outside)) {
            control.constrain(attribute, bound.toPlainString());
        }
    }

    private void limitLength() {
        int most = control.formNode.constraints().maxSize();
        if (most < Integer.MAX_VALUE && control.formNode.shape().type() == String.class) {
            control.constrain("maxlength", Integer.toString(most));
        }
        int least = control.formNode.constraints().minSize();
        if (least > 1 && control.formNode.shape().type() == String.class) {
            control.constrain("minlength", Integer.toString(least));
        }
    }

    /** The text in the browser's fixed format, or null if a control of this type cannot hold what there is to show. */
    private @Nullable String fixedText(String type) {
        FormNode formNode = control.formNode;
        FieldOutcome posted = formNode.posted();
        List<String> unverified = control.unverifiedTexts();
        if (unverified != null && !unverified.isEmpty()) {
            return unverified.get(0).isEmpty() || fits(unverified.get(0), type) ? unverified.get(0) : null;
        }
        String text = ControlTexts.typed(formNode);
        if (text == null || (ZonedText.hasOwnZone(formNode.value()) && text.equals(String.valueOf(formNode.value())))) {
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
        TextCodec codec = control.formNode.shape().codec();
        try {
            return codec != null && !control.formNode.isKey() && codec.readFixed(text) != null;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    private @Nullable String written(String type) {
        Object value = control.formNode.value();
        TextCodec codec = control.formNode.shape().codec();
        if (value == null || codec == null || control.formNode.isKey()) {
            return ControlTexts.shown(control.formNode);
        }
        if (codec.kind() != ScalarKind.TEMPORAL) {
            return codec.writeFixed(value);
        }
        return ZonedText.hasOwnZone(value)
                ? localTextOfValue(type)
                : control.formNode
                        .form()
                        .display()
                        .as(
                                ControlFormat.ofInput(type),
                                control.formNode.shape(),
                                value,
                                ControlTexts.editorOf(control.formNode, control.formNode.shape()));
    }

    /** What a control of this type shows of a value that has its own zone; null for any other value. */
    private @Nullable String localTextOfValue(String type) {
        Object value = control.formNode.value();
        return ZonedText.hasOwnZone(value) && !control.formNode.isKey()
                ? ZonedText.inOwnZone(requireNonNull(value), type)
                : null;
    }

    private boolean hasOwnFormat() {
        FormNode formNode = control.formNode;
        TextCodec codec = formNode.shape().codec();
        return !formNode.isKey()
                && codec != null
                && (codec.isCustom() || ControlTexts.editorOf(formNode, formNode.shape()) != null);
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
        return unverified == null || unverified.isEmpty() ? ControlTexts.shown(control.formNode) : unverified.get(0);
    }
}
