package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.Posts.BINDER;
import static org.formbind.Posts.bind;
import static org.formbind.Posts.bindInto;
import static org.formbind.Posts.clean;
import static org.formbind.Posts.fields;
import static org.formbind.Posts.refusal;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.BindParam;

class NamesTest {
    private static final ParameterizedTypeReference<Map<String, String>> TEXTS = new ParameterizedTypeReference<>() {};

    @ParameterizedTest
    @ValueSource(
            strings = {
                "address.city=Oslo",
                "ADDRESS.City=Oslo",
                "address[city]=Oslo",
                "address['city']=Oslo",
                "shop.address.city=Oslo",
                "shop[address][city]=Oslo",
                "address.city[]=Oslo"
            })
    void everySpellingNamesTheSameProperty(String query) {
        assertThat(bind(query, Shop.class).address.city()).isEqualTo("Oslo");
    }

    @Test
    void theResultHoldsTheValueAndTheErrors() {
        Map<String, String[]> fields = fields("name=Corner&stock=many");
        Bound<Shop> bound = FormBinder.create().bind(fields, Shop.class);
        Shop shop = bound.value();
        BindingResult errors = bound.errors();
        assertThat(shop.name).isEqualTo("Corner");
        assertThat(Posts.errors(errors)).containsExactly("stock typeMismatch: Enter a whole number");
    }

    @Test
    void exactCaseWins() {
        assertThat(bind("NAME=loud&name=exact", Shop.class).name).isEqualTo("exact");
    }

    @Test
    void onePrefixedNameMakesThePrefixBinding() {
        Shop shop = bind("shop.name=a&stock=3", Shop.class);
        assertThat(shop.name + shop.stock).isEqualTo("a0");
    }

    @Test
    void aPropertyWithTheFormsNameIsNoPrefix() {
        assertThat(clean(BINDER.withName("address").bind(fields("address.city=Oslo"), Shop.class))
                        .address
                        .city())
                .isEqualTo("Oslo");
    }

    @Test
    void textUnderTheFormsNameIsAKey() {
        assertThat(clean(BINDER.withName("q").bind(fields("q=tea&page=2"), TEXTS)))
                .hasToString("{q=tea, page=2}");
    }

    @Test
    void aRootMapTakesBareNamesButNotThoseWithAnUnderscore() {
        assertThat(clean(BINDER.bind(fields("b=1&_csrf=x&_other=y&mail.host=h&a=2"), TEXTS)))
                .hasToString("{b=1, mail.host=h, a=2}");
    }

    @Test
    void anEmptyPostGivesAnEmptyObject() {
        assertThat(clean(BINDER.bind(Map.of(), TEXTS))).isEmpty();
        assertThat(clean(BINDER.bind(Map.of(), new ParameterizedTypeReference<List<String>>() {})))
                .isEmpty();
        assertThat(bind("", Shop.class)).usingRecursiveComparison().isEqualTo(new Shop());
    }

    @Test
    void unknownPropertiesAreIgnoredEvenIfMalformed() {
        assertThat(bind("nope[=1&what.ever=2&name=a", Shop.class).name).isEqualTo("a");
    }

    @Test
    void aMalformedNameUnderAKnownPropertyIsRefused() {
        assertThat(refusal(() -> bind("lines[0.sku=a", Shop.class)))
                .isEqualTo("400 The field name \"lines[0.sku\" is malformed.");
    }

    @Test
    void aRefusalCannotBreakALogLine() {
        assertThat(refusal(() -> bind("lines[\nFAKE=a", Shop.class)))
                .isEqualTo("400 The field name \"lines[?FAKE\" is malformed.");
    }

    @Test
    void bindParamRenamesAField() {
        record Person(@BindParam("first-name") String firstName) {}
        assertThat(bind("first-name=Ada", Person.class)).isEqualTo(new Person("Ada"));
    }

    @Test
    void springsMarkersUntickEmptyAndDefault() {
        Shop shop = Shop.stored();
        shop.open = true;
        bindInto("_open=on&_tags=1&!name=default&!stock=1&stock=5", shop);
        assertThat(List.of(shop.open, shop.tags, shop.name, shop.stock))
                .containsExactly(false, List.of(), "default", 5);
    }
}
