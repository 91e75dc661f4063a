package org.formbind.benchmarks;

import jakarta.validation.Valid;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.BindForm;
import org.springframework.validation.BindingResult;

/** The form objects, and the handlers that take them. */
public final class Forms {
    private Forms() {}

    public static class Basket {
        private List<@Valid Line> lines = new ArrayList<>();
        private Set<Integer> picks = new LinkedHashSet<>();
        private Map<String, Line> bySku = new LinkedHashMap<>();
        private Map<String, String> texts = new LinkedHashMap<>();
        private Map<Integer, List<List<Boolean>>> grid = new LinkedHashMap<>();

        public final List<Part> parts = new ArrayList<>();

        public List<Line> getLines() {
            return lines;
        }

        public void setLines(List<Line> lines) {
            this.lines = lines;
        }

        public Set<Integer> getPicks() {
            return picks;
        }

        public void setPicks(Set<Integer> picks) {
            this.picks = picks;
        }

        public Map<String, Line> getBySku() {
            return bySku;
        }

        public void setBySku(Map<String, Line> bySku) {
            this.bySku = bySku;
        }

        public Map<String, String> getTexts() {
            return texts;
        }

        public void setTexts(Map<String, String> texts) {
            this.texts = texts;
        }

        public Map<Integer, List<List<Boolean>>> getGrid() {
            return grid;
        }

        public void setGrid(Map<Integer, List<List<Boolean>>> grid) {
            this.grid = grid;
        }
    }

    public record Part(String name, List<Part> parts) {}

    public record Item(String sku, int quantity, BigDecimal price, boolean gift) {}

    public record Items(List<Item> lines) {}

    /** Declares the parameters that the resolver is given. */
    interface Handlers {
        void basket(@BindForm Basket basket, BindingResult result);

        void items(@BindForm Items items, BindingResult result);
    }
}
