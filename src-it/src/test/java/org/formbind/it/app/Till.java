package org.formbind.it.app;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.PrePersist;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.hibernate.annotations.Any;
import org.hibernate.annotations.AnyDiscriminatorValue;
import org.hibernate.annotations.AnyKeyJavaClass;
import org.hibernate.annotations.NaturalId;
import org.springframework.util.StringUtils;

/** An entity with subclasses behind lazy references, and some of the rarer mappings. */
@Entity(name = "Till")
public class Till {
    @Id
    @GeneratedValue
    public Long id;

    @NaturalId
    public String serial = UUID.randomUUID().toString();

    @Column(updatable = false)
    public String origin = "o";

    @Embedded
    public Place place = new Place();

    @Convert(converter = Words.class)
    public Map<String, String> words = Sample.map("a", "", "b", "");

    @ManyToOne(fetch = FetchType.LAZY)
    public Payment latest;

    @OneToOne(fetch = FetchType.LAZY, cascade = CascadeType.ALL)
    public Payment deposit = new Card();

    @OneToMany(cascade = CascadeType.ALL)
    @JoinColumn(name = "till_id")
    @OrderBy("id")
    public List<Payment> payments = new ArrayList<>();

    @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
    @JoinColumn(name = "till_id")
    @MapKey
    public Map<String, Language> languages = new HashMap<>();

    @OneToMany(cascade = CascadeType.ALL)
    @JoinColumn(name = "till_id")
    public List<Task> tasks = new ArrayList<>();

    @Any
    @AnyKeyJavaClass(Long.class)
    @AnyDiscriminatorValue(discriminator = "C", entity = Card.class)
    @Column(name = "about_type")
    @JoinColumn(name = "about_id")
    public Object about;

    @Entity(name = "TillPayment")
    public static class Payment {
        @Id
        @GeneratedValue
        public Long id;

        public String note = "n";
    }

    @Entity(name = "TillCard")
    public static class Card extends Payment {
        public String holder = "first";
    }

    @Entity(name = "TillLanguage")
    public static class Language {
        @Id
        public String code;

        public String label;
    }

    @Entity(name = "TillTask")
    public static class Task {
        @Id
        public UUID id;

        public String name;

        @PrePersist
        void identify() {
            id = UUID.randomUUID();
        }
    }

    @Embeddable
    public static class Place {
        public String town = "Oslo";
        public int zip = 1;
    }

    public static class Words implements AttributeConverter<Map<String, String>, String> {
        @Override
        public String convertToDatabaseColumn(Map<String, String> map) {
            return String.join(",", map.keySet());
        }

        @Override
        public Map<String, String> convertToEntityAttribute(String text) {
            Map<String, String> map = new LinkedHashMap<>();
            StringUtils.commaDelimitedListToSet(text).forEach(key -> map.put(key, ""));
            return map;
        }
    }
}
