package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.Posts.bind;
import static org.formbind.Posts.clean;
import static org.formbind.Posts.errors;
import static org.formbind.Posts.fields;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.NumberFormat;
import org.springframework.format.support.DefaultFormattingConversionService;

class ScalarsTest {
    enum Size {
        SMALL,
        EXTRA_LARGE
    }

    record Values(
            Integer whole,
            BigDecimal decimal,
            Double real,
            Boolean flag,
            Size size,
            LocalDate date,
            LocalTime time,
            UUID uuid,
            String text,
            @DateTimeFormat(pattern = "dd.MM.yyyy") LocalDate german,
            @NumberFormat(pattern = "#,##0.00") BigDecimal money) {}

    @AfterEach
    void resetLocale() {
        LocaleContextHolder.resetLocaleContext();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        en | whole=1,234           | 1234
        de | whole=1.234           | 1234
        fr | whole=1 234           | 1234
        en | whole=1&whole=2       | 1
        de | decimal=1,5           | 1.5
        de | decimal=1.5           | 1.5
        de | decimal=1.234,50      | 1234.50
        en | real=1e3              | 1000.0
        en | flag=false&flag=true  | true
        en | flag=true&flag=false  | true
        en | flag=ON               | true
        en | size=extra large      | EXTRA_LARGE
        de | date=2030-12-31       | 2030-12-31
        de | date=31.12.2030       | 2030-12-31
        en | date=12/31/2030       | 2030-12-31
        en | time=2:30 pm          | 14:30
        en | german=31.12.2030     | 2030-12-31
        en | german=2030-12-31     | 2030-12-31
        de | money=1.234,50        | 1234.50
        en | whole=                | null
        """)
    void whatPeopleTypeIsRead(String language, String query, String expected) {
        LocaleContextHolder.setLocale(Locale.forLanguageTag(language));
        String property = query.substring(0, query.indexOf('='));
        assertThat(String.valueOf(new DirectFieldAccessor(bind(query, Values.class)).getPropertyValue(property)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        en | whole=1,5             | Enter a whole number, such as 1234
        en | whole=1.5             | Enter a whole number, such as 1234
        en | whole=3000000000      | Enter a whole number from -2147483648 to 2147483647
        en | decimal=1,5           | Enter a number, such as 1234.5
        de | decimal=1,2,3         | Geben Sie eine Zahl ein, z. B. 1234,5
        en | decimal=1e999999999   | Enter a number, such as 1234.5
        en | whole=1e999999999     | Enter a whole number
        en | real=1e999            | Enter a number, such as 1234.5
        en | money=1,5             | Enter a number, such as 1234.5
        en | size=huge             | Choose one of: SMALL, EXTRA_LARGE
        en | date=2030-02-30       | Enter a date, such as 12/31/2030
        en | date=1.2.2030         | Enter a date, such as 12/31/2030
        en | german=30.02.2030     | Enter a date, such as 31.12.2030
        en | uuid=1                | Enter an identifier, such as 123e4567-e89b-12d3-a456-426614174000
        """)
    void whatHasNoOneMeaningGetsAnExample(String language, String query, String message) {
        LocaleContextHolder.setLocale(Locale.forLanguageTag(language));
        assertThat(errors(query, Values.class))
                .containsExactly(query.substring(0, query.indexOf('=')) + " typeMismatch: " + message);
    }

    @Test
    void textKeepsItsSpacesAndGetsPlainLineBreaks() {
        assertThat(bind("text= a\r\nb ", Values.class).text()).isEqualTo(" a\nb ");
        assertThat(bind("text=", Values.class).text()).isEmpty();
    }

    @Test
    void blankIsAnErrorForAPrimitiveNumber() {
        assertThat(errors("stock=", Shop.class)).containsExactly("stock typeMismatch: Enter a whole number");
    }

    @Test
    void anApplicationsConverterIsCalledForABuiltInType() {
        DefaultFormattingConversionService service = new DefaultFormattingConversionService();
        service.addConverter(String.class, Integer.class, text -> Integer.parseInt(text, 2));
        assertThat(clean(FormBinder.builder()
                        .conversionService(service)
                        .build()
                        .bind(fields("stock=101&counts=11"), Shop.class)))
                .extracting("stock", "counts")
                .containsExactly(5, List.of(3));
    }
}
