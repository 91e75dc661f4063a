package org.formbind.it.app;

import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.validation.Valid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

@Entity
public class Invoice {
    @Id
    @GeneratedValue
    public Long id;

    @OneToMany(mappedBy = "invoice", cascade = CascadeType.ALL, orphanRemoval = true)
    @OrderColumn
    public List<@Valid Position> positions = new ArrayList<>();

    @ElementCollection
    @MapKeyColumn(name = "note_key")
    public Map<String, String> notes = new HashMap<>();

    @Entity(name = "InvoicePosition")
    public static class Position {
        @Id
        @GeneratedValue
        public Long id;

        @ManyToOne
        public Invoice invoice;

        @jakarta.validation.constraints.Pattern(regexp = "[A-Z]+")
        public String title;

        private String secret;

        @Override
        public String toString() {
            return title + "/" + secret;
        }
    }

    public static Invoice of(String... titles) {
        Invoice invoice = new Invoice();
        for (String title : titles) {
            Position position = new Position();
            position.invoice = invoice;
            position.title = title;
            position.secret = title.toLowerCase(Locale.ROOT);
            invoice.positions.add(position);
        }
        invoice.notes.putAll(Map.of("it's", "1", "old", "2", "renamed", "3"));
        return invoice;
    }
}
