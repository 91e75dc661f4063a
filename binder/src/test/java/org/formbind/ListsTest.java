package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.Posts.BINDER;
import static org.formbind.Posts.bind;
import static org.formbind.Posts.errors;
import static org.formbind.Posts.fields;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        tags.Index=b&tags.Index=a&tags[a]=1&tags[b]=2&tags[c]=3 | [2, 1]
        tags.index=0&tags.index=1&tags[1]=x                     | [null, x]
        tags[10]=c&tags[2]=b&tags[0]=a                          | [a, b, c]
        tags[z]=c&tags[y]=d&tags[1]=b&tags[0]=a                 | [a, b, c, d]
        tags[99999999999999999999]=b&tags[2147483647]=a         | [a, b]
        tags=a&tags=b                                           | [a, b]
        tags[]=a&tags[]=b                                       | [a, b]
        tags=                                                   | []
        tags.Index=                                             | []
        tags=["a","b"]                                          | [a, b]
        """)
    void rowsComeInEverySpelling(String query, String expected) {
        assertThat(bind(query, Shop.class).tags).hasToString(expected);
    }

    @Test
    void commasNeverSplit() {
        assertThat(bind("tags=a,b", Shop.class).tags).containsExactly("a,b");
    }

    @Test
    void aBadValueKeepsItsRowAndIsReportedAtItsBoundPosition() {
        Bound<Shop> bound = BINDER.bind(
                fields("lines[0].quantity=1&lines[2].quantity=2&lines[5].quantity=x&lines[5].sku=C&counts=y"),
                Shop.class);
        assertThat(errors(bound))
                .containsExactly(
                        "counts[0] typeMismatch: Enter a whole number",
                        "lines[2].quantity typeMismatch: Enter a whole number");
        assertThat(bound.value().lines).hasToString("[null/1/null, null/2/null, C/0/null]");
        assertThat(bound.errors().getFieldValue("lines[2].quantity")).isEqualTo("x");
        assertThat(bound.errors().getFieldError("lines[2].quantity").getCodes())
                .containsExactly(
                        "typeMismatch.shop.lines[2].quantity",
                        "typeMismatch.shop.lines.quantity",
                        "typeMismatch.lines[2].quantity",
                        "typeMismatch.lines.quantity",
                        "typeMismatch.quantity",
                        "typeMismatch.int",
                        "typeMismatch");
    }

    @Test
    void aNewRowLeftBlankIsDropped() {
        assertThat(bind(
                                "lines.Index=0&lines[0].sku=&lines.Index=new_1&lines[new_1].sku=&lines[new_1].quantity=0&lines.Index=new_2&lines[new_2].sku=B",
                                Shop.class)
                        .lines)
                .hasToString("[/0/null, B/0/null]");
    }
}
