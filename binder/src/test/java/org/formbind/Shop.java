package org.formbind;

import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A form object with one of most things. */
public class Shop {
    public String name;
    public int stock;
    public boolean open;
    public Boolean featured;
    public Address address;
    public List<String> tags;
    public List<Integer> counts;
    public List<Line> lines;
    public List<Item> items;
    public Map<String, String> texts;
    public Map<String, Integer> prices;
    public Map<String, Boolean> flags;
    public Map<String, Line> bySku;
    public Map<Integer, List<List<Boolean>>> grid;
    public Map<String, Object> extra;
    public Map.Entry<String, Integer> best;
    public Shop next;

    public record Address(String city, int zip) {}

    /** A row with a property that is on no form. */
    public static class Line {
        public String sku;
        public int quantity;
        public String secret;

        public Line() {}

        Line(String sku, String secret) {
            this.sku = sku;
            this.secret = secret;
        }

        @Override
        public String toString() {
            return sku + "/" + quantity + "/" + secret;
        }
    }

    /** A row that is matched by id. */
    public static class Item {
        @Id
        @GeneratedValue
        public Long id;

        public String title;

        public Item() {}

        Item(long id, String title) {
            this.id = id;
            this.title = title;
        }

        @Override
        public String toString() {
            return id + "/" + title;
        }
    }

    static Shop stored() {
        Shop shop = new Shop();
        shop.name = "stored";
        shop.tags = new ArrayList<>(List.of("a", "b"));
        shop.lines = new ArrayList<>(List.of(new Line("A", "x"), new Line("B", "y"), new Line("C", "z")));
        shop.items = new ArrayList<>(List.of(new Item(7, "seven"), new Item(8, "eight"), new Item(9, "nine")));
        shop.prices = new LinkedHashMap<>(Map.of("apple", 1));
        shop.prices.put("pear", 2);
        shop.bySku = new LinkedHashMap<>(Map.of("a", new Line("A", "x")));
        shop.bySku.put("b", new Line("B", "y"));
        return shop;
    }
}
