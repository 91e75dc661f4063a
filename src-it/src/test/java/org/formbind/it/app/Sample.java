package org.formbind.it.app;

import jakarta.persistence.Id;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.NumberFormat;
import org.springframework.web.multipart.MultipartFile;

/** A form object with a property for each kind of value. A test renders the ones it is about. */
public class Sample implements Serializable {
    public String text;
    public int number;
    public Integer height;
    public BigDecimal price;
    public double ratio;
    public boolean flag;
    public LocalDate date;
    public LocalDateTime moment;
    public DayOfWeek day;

    @DateTimeFormat(pattern = "dd.MM.yyyy")
    public LocalDate formatted;

    @NumberFormat(pattern = "#,##0.00")
    public BigDecimal money;

    @Valid
    public Address address;

    public List<String> strings;
    public int[] numbers;
    public Set<DayOfWeek> days;
    public Tag tag;
    public Set<Tag> tags;
    public List<@Valid Line> lines;
    public Set<@Valid Address> addresses;

    @Size(min = 1, max = 2)
    public List<String> bounded;

    public List<List<String>> table;
    public List<List<@Valid Line>> pages;
    public List<Choice> choices;
    public List<Tree> trees;
    public List<Attachment> attachments;
    public Map<String, String> texts;
    public Map<String, Boolean> flags;
    public Map<Integer, String> byNumber;
    public Map<DayOfWeek, String> byDay;
    public Map<LocalDate, String> byDate;
    public Map<UUID, String> byId;
    public Map<String, @Valid Line> bySku;
    public Map<String, Map<String, Integer>> maps;
    public Map<Integer, List<List<Boolean>>> grid;
    public Map<String, Set<DayOfWeek>> matrix;
    public Map<@Size(max = 5) String, List<@Min(0) Integer>> levels;
    public Map<String, Object> untyped;
    public Map<String, List<Map<String, String>>> deep;
    public Map.Entry<String, Integer> entry;
    public List<Map.Entry<String, String>> entries;

    public static Sample with(Consumer<Sample> setup) {
        Sample sample = new Sample();
        setup.accept(sample);
        return sample;
    }

    /** A map in this order, from keys and values in turn. */
    @SuppressWarnings("unchecked") // Tests pass the right types.
    public static <K, V> Map<K, V> map(Object... keysAndValues) {
        Map<K, V> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put((K) keysAndValues[i], (V) keysAndValues[i + 1]);
        }
        return map;
    }

    /** Lines with these SKUs, each with a secret that no form shows. */
    public static List<Line> lines(String... skus) {
        return Arrays.stream(skus)
                .map(sku -> Line.of(sku, sku.toLowerCase(Locale.ROOT)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    // A stock th:field reads through getters until the form has been posted.

    public Integer getHeight() {
        return height;
    }

    public record Address(
            @Size(max = 8) String city, @Min(0) @Max(9999) int zip) implements Serializable {}

    public record Tree(String name, List<Tree> children) implements Serializable {}

    public record Choice(boolean on, DayOfWeek day, DayOfWeek other, Set<DayOfWeek> days, String note)
            implements Serializable {}

    public record Attachment(String title, MultipartFile file) {}

    /** Stands for an entity: it has no equals, and a converter looks it up. */
    public static class Tag implements Serializable {
        @Id
        public Long id;

        public String name;

        public static Tag of(long id) {
            Tag tag = new Tag();
            tag.id = id;
            tag.name = "Tag " + id;
            return tag;
        }

        @Override
        public String toString() {
            return name;
        }
    }

    public static class Line implements Serializable {
        @NotBlank
        public String sku;

        @Positive
        public int quantity = 1;

        private String secret;

        public static Line of(String sku, String secret) {
            Line line = new Line();
            line.sku = sku;
            line.secret = secret;
            return line;
        }

        @Override
        public String toString() {
            return sku + "/" + quantity + (secret == null ? "" : "/" + secret);
        }
    }
}
