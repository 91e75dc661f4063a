package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.Posts.errors;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.validation.BindingResult;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

class ValidationTest {
    interface Strict {}

    record Row(
            @NotBlank String sku,
            @Min(value = 10, groups = Strict.class) int quantity) {}

    record Stock(
            Map<@Size(max = 5) String, List<@Min(0) Integer>> levels,
            Set<@Valid Row> set,
            Set<@Size(max = 1) String> letters,
            List<@Valid Row> rows) {}

    /** Counts how often it is gone through. */
    static class Watched extends LinkedHashSet<Row> {
        int passes;

        @Override
        public Iterator<Row> iterator() {
            passes++;
            return super.iterator();
        }
    }

    public static class Sets {
        public final Set<@Valid Row> rows = new Watched();
    }

    @RestController
    static class Endpoints {
        @PostMapping("/passes")
        String passes(@Valid @BindForm Sets sets, BindingResult result) {
            return ((Watched) sets.rows).passes + " "
                    + result.getFieldErrors("rows[4].sku").size();
        }

        @InitBinder("checked")
        void validator(WebDataBinder binder) {
            binder.addValidators(org.springframework.validation.Validator.forInstanceOf(
                    Shop.class, (shop, errors) -> errors.rejectValue("bySku[a]b].sku", "taken", "Taken")));
        }

        @PostMapping("/valid")
        String valid(@Valid @BindForm Stock stock, BindingResult result) {
            return paths(result);
        }

        @PostMapping("/strict")
        String strict(@Validated(Strict.class) @BindForm Stock stock, BindingResult result) {
            return paths(result);
        }

        @PostMapping("/map")
        String map(@BindForm @Size(max = 1) Map<String, @Min(0) Integer> counts, BindingResult result) {
            return paths(result);
        }

        @PostMapping("/list")
        String list(@Valid @BindForm List<Row> rows, BindingResult result) {
            return paths(result);
        }

        @PostMapping("/method")
        String method(@RequestParam @Min(1) int page, @Valid @BindForm Stock stock, BindingResult result) {
            return paths(result);
        }

        @PostMapping("/spring")
        String spring(@Valid @BindForm("checked") Shop shop, BindingResult result) {
            return paths(result);
        }

        private static String paths(BindingResult result) {
            return errors(result).stream()
                    .map(line -> line.substring(0, line.indexOf(':')))
                    .toList()
                    .toString();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        /valid  | levels[0].Key=it's]&levels[0].Value=1&levels[0].Value=-1   | 200 [levels[it's]][1] Min]
        /valid  | levels[too long]=1                                         | 200 [levels[too long] Size]
        /valid  | set[0].sku=a&set[1].sku=&letters=a&letters=bb              | 200 [letters[1] Size, set[1].sku NotBlank]
        /valid  | rows.Index=7&rows.Index=3&rows[3].sku=&rows[7].sku=a       | 200 [rows[1].sku NotBlank]
        /valid  | levels[a]=x                                                | 200 [levels[a][0] typeMismatch]
        /strict | rows[0].sku=&rows[0].quantity=1                            | 200 [rows[0].quantity Min]
        /strict | rows[0].quantity=x                                         | 200 [rows[0].quantity typeMismatch]
        /map    | a=1&b=-1                                                   | 200 [Size, [b] Min]
        /list   | rows[0].sku=a&rows[4].sku=                                 | 200 [[1].sku NotBlank]
        /method | page=1&rows[0].sku=                                        | 200 [rows[0].sku NotBlank]
        /method | page=0&rows[0].sku=a                                       | 400
        /spring | bySku[0].Key=a]b&bySku[0].Value.sku=A                      | 200 [bySku[a]b].sku taken]
        """)
    void eachViolationHasItsRowsPath(String path, String query, String expected) throws Exception {
        assertThat(Web.post(new Endpoints(), path, query).strip()).isEqualTo(expected);
    }

    @Test
    void aSetIsGoneThroughAsOftenForManyViolationsAsForFew() throws Exception {
        IntFunction<String> row = i -> "rows[" + i + "].sku=&rows[" + i + "].quantity=" + i;
        assertThat(Web.post(new Endpoints(), "/passes", Posts.repeat(50, row)))
                .isEqualTo(Web.post(new Endpoints(), "/passes", Posts.repeat(5, row)))
                .matches("200 \\d 1");
    }
}
