package org.formbind.it.app;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A stored object whose rows have no ids, and a name that most pages show without a control. */
public class Doc implements Serializable {
    public String title = "t";
    public String notes = "n";
    public String secret = "s";
    public boolean open;
    public Set<String> labels = new LinkedHashSet<>(List.of("x"));
    public List<String> words = new ArrayList<>(List.of("u", "v"));
    public Map<String, String> links = Sample.map("a", "1", "it's", "2");
    public List<@Valid Item> items = new ArrayList<>(List.of(Item.of("a", 1), Item.of("b", 2), Item.of("c", 3)));

    public static class Item implements Serializable {
        public String name;

        @Min(0)
        public int quantity;

        public static Item of(String name, int quantity) {
            Item item = new Item();
            item.name = name;
            item.quantity = quantity;
            return item;
        }

        @Override
        public String toString() {
            return name + quantity;
        }
    }

    @Override
    public String toString() {
        return Arrays.asList(title, notes, secret, open, labels, words, links, items)
                .toString();
    }
}
