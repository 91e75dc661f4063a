package org.formbind.internal.htmlwriter;

import static java.util.Objects.requireNonNull;

import java.beans.PropertyEditor;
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
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.shape.Shape.Sort;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.text.ScalarKind;
import org.formbind.internal.text.TextCodec;
import org.formbind.internal.text.TimeText;
import org.formbind.internal.text.UnreadableText;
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

    static String naturalType(FormNode node) {
        TextCodec codec = node.shape().codec();
        if (node.constraints().isEmail()
                && !node.isKey()
                && EMAIL.matcher(ControlTexts.displayed(node)).matches()) {
            return "email";
        }
        if (codec == null || codec.kind() == ScalarKind.TEXT || ControlTexts.editorOf(node, node.shape()) != null) {
            return "text";
        }
        return codec.kind().isNumber() && !codec.isCustom()
                ? "number"
                : TIME_TYPES.getOrDefault(node.shape().type(), "text");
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
        control.countAsPosted();
    }

    Markup textarea() {
        prepare();
        String text = text();
        recordInState(ControlFormat.TEXT, control.node.isKey() ? text : ExactText.inManyLines(text));
        if (control.node.isKey() && ExactText.isNeededFor(text)) {
            control.metadata(MetadataField.EXACT, text);
        }
        limitLength();
        control.requireIfConstrained();
        control.countAsPosted();
        // A parser drops the line break that follows the start tag.
        String content = ExactText.inManyLines(control.page.processed(control.node.name(), text, "textarea"));
        return new Markup().text(content.startsWith("\n") ? "\n" + content : content);
    }

    /** One box holds a collection of single values as Spring's does, with commas between them. */
    private void prepare() {
        FormNode node = control.node;

        if (node.is(Sort.LIST)
                && node.shape().codec() == null
                && ControlTexts.editorOf(node, node.shape()) == null
                && ControlChecks.isText(node)) {
            control.metadata(MetadataField.JOINED, "");
        } else {
            ControlChecks.checkSingle(control.node);
        }
    }

    private void recordInState(ControlFormat format, String text) {
        FormNode node = control.node;
        boolean own = node.outcome() == null && !node.form().errors().any();
        control.recordShown(node.isKey() && format.revealsValue() ? ControlFormat.KEY : format, own ? text : null);
        if (control.isEditable()) {
            control.offer(FieldFlag.FREE);
        } else {
            control.recordOffer(rendered -> control.page.recorder().lock(rendered, ExactText.withPlainBreaks(text)));
        }
    }

    private void freeText(String type) {
        String text = type.equals("password") ? "" : text();
        recordInState(type.equals("password") ? ControlFormat.SECRET : ControlFormat.TEXT, text);
        control.set("type", type);
        setValue(text, ExactText.inOneLine(text), type);
        if (type.equals("hidden")) {
            control.setUnlessAuthored("autocomplete", "off");
        }
        if (WITH_LENGTH.contains(type)) {
            limitLength();
            String pattern = control.node.constraints().pattern();
            control.constrain("pattern", pattern != null && reachesConstraintUnchanged() ? pattern : null);
        }
    }

    /** A constraint sees the text only after an editor or converter has changed it. */
    private boolean reachesConstraintUnchanged() {
        return !hasOwnFormat() && !ExactText.isNeededFor(ControlTexts.displayed(control.node));
    }

    private void fixedFormat(String type, String text) {
        String local = localTextOfValue(type);
        if (local == null) {
            recordInState(ControlFormat.ofInput(type), text);
        } else {
            // The whole value goes along, so that it keeps its zone whether or not it is edited.
            String whole = String.valueOf(control.node.value());
            recordInState(ControlFormat.MOMENT, whole);
            control.setValue(BrowserText.of(type, text, this::attribute), type);
            control.metadata(MetadataField.EXACT, whole);
            control.metadata(MetadataField.UNTOUCHED, BrowserText.of(type, local, this::attribute));
        }
        if (hasOwnFormat()) {
            control.metadata(MetadataField.FIXED, "");
            control.offer(FieldFlag.FIXED_FORMAT);
        }
        TextCodec codec = control.node.shape().codec();
        if (codec != null && codec.kind().isNumber()) {
            boolean whole = codec.kind() == ScalarKind.WHOLE_NUMBER;
            Constraints constraints = control.node.constraints();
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
        return control.attributes().containsKey(name) ? control.attributes().get(name) : control.authored(name);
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
                && !(control.node.mayBeLeftBlank()
                        && !text.isEmpty()
                        && new BigDecimal(text).compareTo(bound) == outside)) {
            control.constrain(attribute, bound.toPlainString());
        }
    }

    private void limitLength() {
        Constraints constraints = control.node.constraints();
        if (control.node.shape().type() == String.class) {
            int most = constraints.maxSize();
            control.constrain("maxlength", most < Integer.MAX_VALUE ? Integer.toString(most) : null);
            control.constrain("minlength", constraints.minSize() > 1 ? Integer.toString(constraints.minSize()) : null);
        }
    }

    /** The text in the browser's fixed format, or null if a control of this type cannot hold what there is to show. */
    private @Nullable String fixedText(String type) {
        FormNode node = control.node;
        List<String> unverified = control.unverifiedTexts();
        if (unverified != null && !unverified.isEmpty()) {
            return unverified.get(0).isEmpty() || fits(unverified.get(0), type) ? unverified.get(0) : null;
        }
        String text = ControlTexts.typed(node);
        if (text == null || (ZonedText.hasOwnZone(node.value()) && text.equals(String.valueOf(node.value())))) {
            text = written(type);
        } else if (!text.isEmpty()
                && (node.outcome() == null
                        || (node.wasRejected() && !isReadable(text))
                        || (hasOwnFormat() && node.posted(MetadataField.FIXED) == null))) {
            return null;
        }
        return text == null || text.isEmpty() || fits(text, type) ? text : null;
    }

    /** Text that met a conflict is no worse for that. */
    private boolean isReadable(String text) {
        TextCodec codec = control.node.shape().codec();
        return codec != null && !control.node.isKey() && UnreadableText.orNull(() -> codec.readFixed(text)) != null;
    }

    private @Nullable String written(String type) {
        FormNode node = control.node;
        if (node.value() == null || node.shape().codec() == null || node.isKey()) {
            return ControlTexts.displayed(node);
        }
        if (ZonedText.hasOwnZone(node.value())) {
            return localTextOfValue(type);
        }
        PropertyEditor editor = ControlTexts.editorOf(node, node.shape());
        return node.form().display().as(ControlFormat.ofInput(type), node.shape(), node.value(), editor);
    }

    /** What a control of this type shows of a value that has its own zone; null for any other value. */
    private @Nullable String localTextOfValue(String type) {
        Object value = control.node.value();
        return ZonedText.hasOwnZone(value) && !control.node.isKey()
                ? ZonedText.inOwnZone(requireNonNull(value), type)
                : null;
    }

    private boolean hasOwnFormat() {
        FormNode node = control.node;
        TextCodec codec = node.shape().codec();
        return !node.isKey()
                && codec != null
                && (codec.isCustom() || ControlTexts.editorOf(node, node.shape()) != null);
    }

    private static boolean fits(String text, String type) {
        if (!type.equals("number") && !type.equals("range")) {
            return TimeText.fitsControl(text, type);
        }
        return text.length() <= LONGEST_NUMBER
                && (RowTokens.isNumber(text) || BROWSER_NUMBER.matcher(text).matches());
    }

    private String text() {
        List<String> unverified = control.unverifiedTexts();
        return unverified == null || unverified.isEmpty() ? ControlTexts.displayed(control.node) : unverified.get(0);
    }
}
