package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.Posts.BINDER;
import static org.formbind.Posts.clean;
import static org.formbind.Posts.errors;
import static org.formbind.Posts.json;
import static org.formbind.Posts.refusal;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"prices\":{\"z\":1,\"a.b\":2}}",
                "{\"shop\":{\"Prices\":{\"z\":\"1\",\"a.b\":2}}}",
                "{\"prices\":[{\"Key\":\"z\",\"Value\":1},{\"key\":\"a.b\",\"value\":2}]}",
                "{\"prices\":\"{\\\"z\\\":1,\\\"a.b\\\":2}\"}"
            })
    void aMapComesInEverySpelling(String json) {
        assertThat(json(json, Shop.class).prices).hasToString("{z=1, a.b=2}");
    }

    @Test
    void membersAreAlwaysKeys() {
        assertThat(json("{\"texts\":{\"Index\":\"1\",\"_a\":\"2\",\"b[0]\":\"3\"}}", Shop.class).texts)
                .hasToString("{Index=1, _a=2, b[0]=3}");
    }

    @Test
    void anObjectTargetGetsOrderedMapsListsAndEveryDigit() {
        assertThat(json(
                                "{\"extra\":{\"z\":[1,true,null],\"a\":{\"n\":0.12345678901234567890123,\"big\":12345678901234567890}}}",
                                Shop.class)
                        .extra)
                .hasToString("{z=[1, true, null], a={n=0.12345678901234567890123, big=12345678901234567890}}");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,false"
    })
    void itIsReadHoweverItWasSaved(String charset, boolean marked) {
        String json = (marked ? Character.toString(0xFEFF) : "") + "{\r\n\t\"name\": \"Zoë 😀\"\r\n}\r\n";
        assertThat(clean(BINDER.bindJson(json.getBytes(Charset.forName(charset)), Shop.class)).name)
                .isEqualTo("Zoë 😀");
    }

    @Test
    void anUndeclaredLegacyCharsetIsNamedAsTheCause() {
        assertThat(refusal(
                        () -> BINDER.bindJson("{\"name\":\"Zoë\"}".getBytes(StandardCharsets.ISO_8859_1), Shop.class)))
                .isEqualTo(
                        "400 The JSON is not valid UTF-8 at byte 12. Save it as UTF-8, or name its charset in the Content-Type header.");
    }

    @Test
    void malformedJsonSaysWhere() {
        assertThat(refusal(() -> json("{\n\"name\" 1}", Shop.class)))
                .isEqualTo(
                        "400 The JSON is malformed at line 2, column 8: Unexpected character ('1' (code 49)): was expecting a colon to separate property name and value");
    }

    @Test
    void aWrongKindOfValueIsOneFieldError() {
        assertThat(errors(BINDER.bindJson(
                        "{\"stock\":{\"a\":[1]},\"lines\":[{\"quantity\":1.5}]}".getBytes(StandardCharsets.UTF_8),
                        Shop.class)))
                .containsExactly(
                        "stock typeMismatch: Enter a whole number",
                        "lines[0].quantity typeMismatch: Enter a whole number, such as 1234");
    }
}
