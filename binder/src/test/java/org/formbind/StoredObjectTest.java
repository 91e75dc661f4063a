package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.Posts.BINDER;
import static org.formbind.Posts.bindInto;
import static org.formbind.Posts.errors;
import static org.formbind.Posts.fields;
import static org.formbind.Posts.refusal;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredObjectTest {
    private final Shop shop = Shop.stored();

    @Test
    void whatIsNotNamedIsLeftAlone() {
        assertThat(bindInto("unknown=1", shop))
                .isSameAs(shop)
                .usingRecursiveComparison()
                .isEqualTo(Shop.stored());
    }

    @Test
    void aBlankBoxOverNullLeavesNull() {
        bindInto("name=&next.name=", shop);
        assertThat(shop.name).isEmpty();
        shop.name = null;
        assertThat(bindInto("name=", shop).name).isNull();
    }

    @Test
    void withoutIndexOnlyTheNamedEntriesChange() {
        bindInto("prices[pear]=5&prices[fig]=6&lines[1].quantity=4", shop);
        assertThat(shop.prices + " " + shop.lines).isEqualTo("{apple=1, pear=5, fig=6} [A/0/x, B/4/y, C/0/z]");
    }

    @Test
    void indexGivesTheWholeContentAndRowsKeepTheirObjects() {
        List<Shop.Line> instance = shop.lines;
        bindInto(
                "lines.Index=2&lines.Index=new_1&lines.Index=1&lines[2].quantity=1&lines[new_1].sku=N&tags.Index=",
                shop);
        assertThat(shop.lines).isSameAs(instance).hasToString("[C/1/z, N/0/null, B/0/y]");
        assertThat(shop.tags).isEmpty();
    }

    @Test
    void anImmutableCollectionIsReplaced() {
        shop.tags = List.of("a");
        shop.prices = Map.of("a", 1);
        bindInto("tags=b&prices[b]=2", shop);
        assertThat(shop.tags + " " + shop.prices).isEqualTo("[b] {a=1, b=2}");
    }

    @Test
    void twoKeysCanBeSwapped() {
        bindInto(
                "bySku.Index=0&bySku.Index=1&bySku[0].Key=b&bySku[0].Key.Was=a&bySku[1].Key=a&bySku[1].Key.Was=b",
                shop);
        assertThat(shop.bySku).hasToString("{b=A/0/x, a=B/0/y}");
    }

    @Test
    void rowsWithAnIdMatchByItWhateverTheirToken() {
        bindInto("items.Index=0&items.Index=1&items[0].id=9&items[1].id=8&items[1].title=edited", shop);
        assertThat(shop.items).hasToString("[9/nine, 8/edited]");
    }

    @Test
    void aForeignIdIsAnErrorAndIsNeverWritten() {
        assertThat(errors(BINDER.bindInto(fields("items[3].id=55&items[3].title=stolen"), shop)))
                .containsExactly("items[3].id unknownId: This item does not belong here, or was deleted");
        assertThat(shop.items).hasToString("[7/seven, 8/eight, 9/nine, null/stolen]");
    }

    @Test
    void aRowButtonIsNeverASaveAndHidesFieldErrors() {
        Bound<Shop> bound = BINDER.bindInto(
                fields("stock=x&lines.Index=0&lines.Index=1&lines.Index=2&_formbind.action=up:lines[2]"), shop);
        assertThat(errors(bound)).containsExactly("formbind.unsaved: Your changes are not saved yet");
        assertThat(shop.lines).hasToString("[A/0/x, C/0/z, B/0/y]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "explode:lines", "add:nothing", "remove:lines[7]", "remove:lines", "up:[", "add:class.module"
            })
    void aForgedRowActionIsRefused(String action) {
        assertThat(refusal(() -> bindInto("name=changed&lines.Index=0&_formbind.action=" + action, shop)))
                .isEqualTo("400 The field _formbind.action holds \"" + action + "\", which fits no row of this post.");
        assertThat(shop.name).isEqualTo("stored");
    }
}
