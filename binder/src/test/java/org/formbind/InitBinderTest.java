package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.Posts.errors;

import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.propertyeditors.CustomNumberEditor;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** What an {@code @InitBinder} method closes stays closed under every spelling. */
class InitBinderTest {
    @RestController
    static class Guarded {
        final Shop shop = Shop.stored();
        final Consumer<WebDataBinder> rules;

        Guarded(Consumer<WebDataBinder> rules) {
            this.rules = rules;
        }

        @InitBinder
        void rules(WebDataBinder binder) {
            rules.accept(binder);
        }

        @ModelAttribute
        Shop shop() {
            return shop;
        }

        @PostMapping("/shop")
        String save(@BindForm Shop shop, BindingResult result) {
            return errors(result).toString();
        }

        @PostMapping("/mixed")
        String mixed(@BindForm Mixed mixed) {
            return mixed.name + " " + mixed.admin;
        }
    }

    public static class Mixed {
        final String name;
        public boolean admin;

        public Mixed(String name) {
            this.name = name;
        }
    }

    static Stream<String> attacks() {
        return Stream.of(
                "name=x",
                "NAME=x",
                "shop[name]=x",
                "[name]=x",
                "name[]=x",
                "_name=on",
                "!name=x",
                "{\"Name\":\"x\"}",
                "{\"shop\":{\"name\":null}}",
                "_formbind.pack=MCw0LDEsbmFtZXg",
                "tags=x",
                "tags[0]=x",
                "tags.Index=",
                "_tags=on",
                "tags=",
                "{\"tags\":[]}",
                "tags.Index=0&_formbind.action=remove:tags[0]",
                "lines[0].secret=s",
                "lines[0][SECRET]=s",
                "lines.0.secret=s",
                "lines[0]={\"secret\":\"s\"}",
                "lines[00].secret=s",
                "lines.Index=0&lines.Index=1&lines.Index=2&lines[1].Secret=s",
                "prices[apple]=9",
                "prices['apple']=9",
                "prices.apple=9",
                "prices[5].key=apple&prices[5].value=9",
                "prices.Index=",
                "{\"prices\":{}}",
                "prices[0].Key=stolen&prices[0].Key.Was=apple",
                "prices[0].Key=a&prices[0].Key.Exact=a&prices[1].Key=apple&prices[1].Value=",
                "prices={\"apple\":9}");
    }

    @ParameterizedTest
    @MethodSource("attacks")
    void disallowedFieldsHold(String post) throws Exception {
        assertClosed(
                send(post, binder -> binder.setDisallowedFields("name", "tags", "lines[*].secret", "prices[apple]")));
    }

    @ParameterizedTest
    @MethodSource("attacks")
    void allowedFieldsHold(String post) throws Exception {
        assertClosed(send(post, binder -> binder.setAllowedFields("stock", "lines[*].quantity", "prices[pear]")));
    }

    @ParameterizedTest
    @MethodSource("attacks")
    void declarativeBindingHolds(String post) throws Exception {
        assertClosed(send(post, binder -> binder.setDeclarativeBinding(true)));
    }

    @ParameterizedTest
    @MethodSource("attacks")
    void withNoRuleEachOfThoseGetsThrough(String post) throws Exception {
        assertThat(closedParts(send(post, binder -> {}))).isNotEqualTo(closedParts(Shop.stored()));
    }

    @Test
    void whatIsAllowedStillBindsInAnySpelling() throws Exception {
        Shop shop = send(
                "STOCK=1&lines.Index=2&lines[2][Quantity]=3&prices[0].Key=pear&prices[0].Value=4",
                binder -> binder.setAllowedFields("stock", "lines[*].quantity", "prices[pear]"));
        assertThat(shop.stock + " " + shop.lines + " " + shop.prices).isEqualTo("1 [C/3/z] {apple=1, pear=4}");
    }

    @Test
    void aPatternReachesThePartsOfAnEntry() throws Exception {
        assertThat(send("best.Key=k&best.Value=3", binder -> binder.setAllowedFields("*key", "*value")).best)
                .isEqualTo(Map.entry("k", 3));
    }

    @Test
    void theTrimmerTrimsAndDeletesWhatItIsToldTo() throws Exception {
        String post = "name= a &lines[0].sku=b-c&lines[1].sku=";
        Shop trimmed = send(post, binder -> binder.registerCustomEditor(String.class, new StringTrimmerEditor(true)));
        assertThat(trimmed.name + trimmed.lines).isEqualTo("a[b-c/0/x, null/0/y, C/0/z]");
        Shop deleted =
                send(post, binder -> binder.registerCustomEditor(String.class, new StringTrimmerEditor("-", false)));
        assertThat(deleted.name + deleted.lines).isEqualTo("a[bc/0/x, /0/y, C/0/z]");
    }

    @Test
    void declarativeBindingFillsOnlyTheConstructor() throws Exception {
        assertThat(Web.post(new Guarded(binder -> binder.setDeclarativeBinding(true)), "/mixed", "name=a&admin=true"))
                .isEqualTo("200 a false");
    }

    @Test
    void requiredFieldsAreReported() throws Exception {
        assertThat(Web.post(
                        new Guarded(binder -> binder.setRequiredFields("name", "stock", "address.city")),
                        "/shop",
                        "NAME= &address[city]=Oslo"))
                .isEqualTo("200 [name required: Enter a value, stock required: Enter a value]");
    }

    @Test
    void editorsApplyByTypeAndByPath() throws Exception {
        Shop shop = send("name= &lines[0].quantity=1.000", binder -> {
            binder.registerCustomEditor(String.class, new StringTrimmerEditor(true));
            binder.registerCustomEditor(
                    int.class,
                    "lines.quantity",
                    new CustomNumberEditor(Integer.class, java.text.NumberFormat.getInstance(Locale.GERMANY), false));
        });
        assertThat(shop.name + " " + shop.lines.get(0)).isEqualTo("null A/1000/x");
    }

    private static void assertClosed(Shop shop) {
        assertThat(closedParts(shop)).isEqualTo(closedParts(Shop.stored()));
    }

    private static String closedParts(Shop shop) {
        return shop.name + shop.tags + shop.lines + shop.prices.get("apple");
    }

    private static Shop send(String post, Consumer<WebDataBinder> rules) throws Exception {
        Guarded controller = new Guarded(rules);
        assertThat(Web.post(controller, "/shop", post)).startsWith("200");
        return controller.shop;
    }
}
