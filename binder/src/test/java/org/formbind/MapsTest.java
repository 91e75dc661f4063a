package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.Posts.BINDER;
import static org.formbind.Posts.bind;
import static org.formbind.Posts.errors;
import static org.formbind.Posts.fields;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.validation.BindingResult;

class MapsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        texts[0].Key=z&texts[0].Value=1&texts[5].key=a&texts[5].VALUE=2                            | {z=1, a=2}
        texts.Index=y&texts.Index=q&texts.Index=x&texts[x].Key=a&texts[x].Value=1&texts[y].Key=b   | {b=null, a=1}
        texts[z]=1&texts['m']=2&texts["it's"]=3&texts.a=4                                          | {z=1, m=2, it's=3, a=4}
        texts[size[eu]]=42&texts.mail.host=h                                                       | {size[eu]=42, mail.host=h}
        texts[Index]=1&texts[Key]=2&texts[a]=3&texts[A]=4                                          | {Index=1, Key=2, a=3, A=4}
        texts[x].Key=a&texts[x].Value=1                                                            | {x.Key=a, x.Value=1}
        texts.Index=                                                                               | {}
        texts={"a":"1"}                                                                            | {a=1}
        """)
    void entriesComeInEverySpelling(String query, String expected) {
        assertThat(bind(query, Shop.class).texts).hasToString(expected);
    }

    @Test
    void aPairWithNoValueHoldsFalseOrAnEmptyCollection() {
        Shop shop = bind("flags[0].Key=a&grid[0].Key=1", Shop.class);
        assertThat(shop.flags + " " + shop.grid).isEqualTo("{a=false} {1=[]}");
    }

    @Test
    void aMissingBadOrRepeatedKeyIsAnErrorOnItsRow() {
        Bound<Shop> bound = BINDER.bind(
                fields(
                        "prices[0].Key=a&prices[0].Value=1&prices[1].Key=a&prices[1].Value=2&prices[2].Value=3&grid[0].Key=x"),
                Shop.class);
        assertThat(errors(bound))
                .containsExactly(
                        "prices[a] duplicateKey: Another row has this key",
                        "prices[] missingKey: Enter a key",
                        "grid[x] typeMismatch: Enter a whole number");
        assertThat(bound.value().prices + " " + bound.value().grid).isEqualTo("{a=1} {}");
    }

    @Test
    void aDeepBadValueGivesExactlyOneError() {
        assertThat(errors("grid[7][0][0]=true&grid[7][0][1]=maybe", Shop.class))
                .containsExactly("grid[7][0][1] typeMismatch: Enter yes or no");
    }

    @ParameterizedTest
    @ValueSource(strings = {"it's", "a]b", "a].b", "'q'", "a.b", "", "x[0]"})
    void rejectValueKnowsAnyKey(String key) {
        BindingResult errors = BINDER.bind(fields("prices[0].Key=" + key + "&prices[0].Value=3"), Shop.class)
                .errors();
        errors.rejectValue("prices[" + key + "]", "dear");
        assertThat(errors.getFieldError("prices[" + key + "]").getRejectedValue())
                .isEqualTo(3);
    }

    @Test
    void anEntryTakesKeyAndValue() {
        assertThat(bind("best.key=a&best.Value=1", Shop.class).best).isEqualTo(Map.entry("a", 1));
    }
}
