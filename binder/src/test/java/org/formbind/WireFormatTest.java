package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.Posts.bind;
import static org.formbind.Posts.bindInto;

import java.math.BigDecimal;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.format.annotation.NumberFormat;

/** Posts as pages of format 1 send them. Such pages stay open in browsers, so these cases are never changed, only added to. */
class WireFormatTest {
    @Test
    void rowsPairsEntriesAndBoxes() {
        Shop shop = bind(
                "open=false&open=true&lines.Index=0&lines[0].sku=A1&lines.Index=&prices.Index=0&prices[0].Key=apple&prices[0].Value=3&prices.Index=&!best.Key=k&best.Value=1",
                Shop.class);
        assertThat(shop.open + " " + shop.lines + " " + shop.prices + " " + shop.best)
                .isEqualTo("true [A1/0/null] {apple=3} k=1");
    }

    @Test
    void exactTextHoldsUntilTheControlIsEdited() {
        assertThat(bind(
                                "texts[0].Key=a b&texts[0].Key.Exact=a~000d~000ab&texts[1].Key=edited&texts[1].Key.Exact=~0000~007e",
                                Shop.class)
                        .texts
                        .keySet())
                .containsExactly("a\r\nb", "edited");
    }

    @Test
    void aFixedFormatOverridesTheDeclaredOne() {
        record Rate(
                @NumberFormat(style = NumberFormat.Style.PERCENT)
                BigDecimal rate) {}
        assertThat(bind("rate=0.25&rate.Fixed=", Rate.class).rate()).isEqualTo("0.25");
    }

    @Test
    void typesOfUntypedValues() {
        assertThat(bind(
                                "extra[0].Key=n&extra[0].Value=1&extra[0].Value.Type=Long&extra[1].Key=m&extra[1].Value.Index=&extra[1].Value.Index.Type=Map",
                                Shop.class)
                        .extra)
                .isEqualTo(Map.of("n", 1L, "m", Map.of()));
    }

    @Test
    void theOrderOfChosenOptions() {
        assertThat(bind(
                                "tags.Index=&tags.Index.Order=c&tags.Index.Order=b&tags.Index.Order=a&tags=a&tags=c&tags=d",
                                Shop.class)
                        .tags)
                .containsExactly("c", "a", "d");
    }

    @Test
    void whereTheLastPostLeftAKeptObject() {
        Shop shop = Shop.stored();
        bindInto(
                "_formbind.stamp=" + Integer.toString(System.identityHashCode(shop), 36)
                        + "&lines.Index=5&lines.Index.Bound=4,new_1,5&bySku.Index=0&bySku[0].Key=c&bySku[0].Key.Was=a&bySku[0].Key.Bound=b",
                shop);
        assertThat(shop.lines + " " + shop.bySku).isEqualTo("[C/0/z] {c=B/0/y}");
    }

    @Test
    void packedFields() {
        // 0,7,2,tags[0]é!5,2,1,1]b
        assertThat(bind("_formbind.pack=MCw3LDIsdGFnc1swXcOpITUsMiwxLDFdYg", Shop.class).tags)
                .containsExactly("é!", "b");
    }
}
