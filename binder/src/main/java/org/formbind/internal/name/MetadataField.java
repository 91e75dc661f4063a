package org.formbind.internal.name;

/** A hidden field that says more about another, such as {@code price.Fixed} beside {@code price}. */
public enum MetadataField {
    /** Under a control: the text it was given, where browsers would alter that. */
    EXACT("Exact", true),
    /** Beside {@link #EXACT}: what the control posts if the user leaves it alone, where that does not follow from the text. */
    UNTOUCHED("Untouched", false),
    /** Under a control: it posts the browser's fixed format, whatever format the property declares. */
    FIXED("Fixed", false),
    /** Under a control: it holds a collection's values, with commas between them. */
    JOINED("Joined", false),
    /** Under a control or an {@code Index} that stands for an {@code Object}: the type that the value had. */
    TYPE("Type", false),
    /** Under a value whose type has several kinds: which it is. No Java property can have this name. */
    KIND("@type", false),
    /** Under a bean: it is null if nothing is entered in it. */
    OPTIONAL("@optional", false),
    /** Under an editable key: the key that the row had when the form was first rendered. */
    WAS("Was", true),
    /** Under {@code Index} or {@code Key} on a redisplay: where the last post left the rows. */
    BOUND("Bound", true),
    /** Under {@code Index}: the order of the chosen options, which boxes in the page's order cannot carry. */
    ORDER("Order", false);

    private final String word;
    private final boolean escaped;

    MetadataField(String word, boolean escaped) {
        this.word = word;
        this.escaped = escaped;
    }

    /** The last segment of the field's name. */
    public String word() {
        return word;
    }

    public String nameUnder(String field) {
        return FieldNames.member(field, word);
    }

    public String encode(String text) {
        return escaped ? ExactText.escape(text) : text;
    }

    public String decode(String posted) {
        return escaped ? ExactText.unescape(posted) : posted;
    }
}
