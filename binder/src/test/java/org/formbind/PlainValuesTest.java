package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.Posts.BINDER;
import static org.formbind.Posts.errors;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.result.FormResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A plain text or number is bound by a shortcut. A default beside it, as in {@code !name}, makes it go the long way. */
class PlainValuesTest {
    private static final List<String> TEXTS = List.of(
            "", " ", "a", " a ", "a\r\nb", "7", "-7", " 7 ", "7.50", "1,234", "99999999999", "true", "on", "no");

    public static class Parcel {
        public String note = "none";
        public BigDecimal price;
        public boolean fragile;
        public Boolean insured;
        private String label = "none";
        private int weight = 1;

        /** The methods that were running when the label was last set. */
        private List<String> callers = List.of();

        public String getLabel() {
            return label;
        }

        public void setLabel(String label) {
            callers = StackWalker.getInstance()
                    .walk(frames ->
                            frames.map(StackWalker.StackFrame::getMethodName).toList());
            this.label = label.isBlank() ? null : label.strip();
        }

        public int getWeight() {
            return weight;
        }

        public void setWeight(int weight) {
            if (weight < 0) {
                throw new IllegalArgumentException("negative");
            }
            this.weight = weight;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"note", "price", "fragile", "insured", "label", "weight"})
    void bothWaysGiveTheSameValueErrorsAndRedisplay(String name) {
        for (String text : TEXTS) {
            String[] posted = {text};
            assertThat(outcomeOf(name, Map.of(name, posted)))
                    .as("%s=%s", name, text)
                    .isEqualTo(outcomeOf(name, Map.of(name, posted, '!' + name, new String[] {"unused"})));
        }
    }

    @Test
    void aPlainTextTakesTheShortcutUnlessADefaultStandsBesideIt() {
        String[] text = {"a"};
        Parcel plain = BINDER.bindInto(Map.of("label", text), new Parcel()).value();
        Parcel withDefault = BINDER.bindInto(Map.of("label", text, "!label", text), new Parcel())
                .value();

        assertThat(plain.callers).contains("writePlain");
        assertThat(withDefault.callers).contains("write").doesNotContain("writePlain");
    }

    private static List<Object> outcomeOf(String name, Map<String, String[]> fields) {
        Parcel parcel = new Parcel();
        Bound<Parcel> bound = BINDER.bindInto(fields, parcel);
        FieldOutcome field = ((FormResult) bound.errors()).outcome().member(name);
        return Arrays.asList(
                parcel.note,
                parcel.price,
                parcel.fragile,
                parcel.insured,
                parcel.label,
                parcel.weight,
                errors(bound),
                field.state(),
                field.text(),
                field.value());
    }
}
