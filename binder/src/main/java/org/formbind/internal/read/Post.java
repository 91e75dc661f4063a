package org.formbind.internal.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.formbind.internal.name.ButtonEffect;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.NameScanner;
import org.formbind.internal.name.RowTokens;
import org.formbind.limit.Limits;
import org.jspecify.annotations.Nullable;

/** One post: its tree of fields, and Formbind's own fields beside it. */
public final class Post {

    private final LimitCounter counter;
    private final Markers markers;
    private final boolean hasCustomMarkers;
    private final Predicate<String> isProperty;
    private final FieldTreeBuilder tree;
    private final List<PostedField> unparsed = new ArrayList<>(0);
    private final List<String> stateParts = new ArrayList<>(0);

    /** The first value of each of Formbind's other own fields, by name. */
    private final Map<String, String> ownFields = new HashMap<>(0);

    private Map<String, String> variables = Map.of();
    private PostedField root = new PostedField("", PostedField.Syntax.MEMBER);
    private String lastNonProperty = "";
    private boolean fromPage;
    private boolean jsonIsLimited;

    /**
     * Starts an empty post.
     *
     * @param isProperty tells the target's own properties that begin like a marker from Spring's markers
     */
    public Post(Limits limits, Markers markers, Predicate<String> isProperty) {
        this.counter = new LimitCounter(limits);
        this.markers = markers;
        this.hasCustomMarkers = !"_".equals(markers.fieldMarkerPrefix()) || !"!".equals(markers.fieldDefaultPrefix());
        this.isProperty = isProperty;
        this.tree = new FieldTreeBuilder(root, counter);
    }

    public PostedField root() {
        return root;
    }

    public LimitCounter counter() {
        return counter;
    }

    public @Nullable String stamp() {
        return ownFields.get(FieldNames.STAMP);
    }

    /** The parts of the page state, as they were posted. */
    public List<String> stateParts() {
        return stateParts;
    }

    /** The fields whose names are no paths. A root map may still take them as keys. */
    public List<PostedField> unparsed() {
        return unparsed;
    }

    /** The variables of the request's path. */
    public Map<String, String> variables() {
        return variables;
    }

    public void setVariables(Map<String, String> variables) {
        this.variables = variables;
    }

    public void addFields(Map<String, String[]> fields) {
        fromPage = fields.containsKey(FieldNames.PAGE);
        for (Map.Entry<String, String[]> field : fields.entrySet()) {
            addField(field.getKey(), field.getValue());
        }
    }

    public void addUpload(String name, Upload upload) {
        counter.countFields(1);
        PostedField node = tree.open(name, 0);
        if (node != null) {
            node.extras().uploads.add(upload);
        }
    }

    /** Reads a JSON body, in the declared charset if there is one and no byte-order mark says otherwise. */
    public void setJson(byte[] body, @Nullable Charset declared) {
        counter.countText(body.length);
        CharBuffer json = JsonEncoding.decode(body, declared);
        if (!json.chars().allMatch(Character::isWhitespace)) {
            root = new JsonTree(counter).readBody(json);
        }
    }

    /** Has JSON in a field's text fill only collections of single values. A seal cannot check what is inside one text. */
    public void limitJsonToValues() {
        jsonIsLimited = true;
    }

    public boolean limitsJsonToValues() {
        return jsonIsLimited;
    }

    /** The JSON that a node's text holds, or else the node itself. */
    public PostedField expandJson(PostedField node, int depth) {
        return requireNonNullElse(new JsonTree(counter).readEmbedded(node.key(), node.text(), depth), node);
    }

    /** Applies the script's notes, and then the button that was pressed if it is one of Formbind's. That ends the reading of the post.
     *
     * @param wasRendered tells by its name whether the page has had a row, whose token a new row must not get
     */
    public @Nullable ButtonEffect applyAction(Predicate<String> wasRendered) {
        ScriptNotes notes = new ScriptNotes(root, counter);
        notes.addSentBefore(ownFields.getOrDefault(FieldNames.SENT, ""));
        notes.addTouched(ownFields.getOrDefault(FieldNames.TOUCHED, ""));
        String action = ownFields.get(FieldNames.ACTION);
        return action == null ? null : new PressedButton(action, wasRendered).applyTo(root);
    }

    /** Whether the script sent it while the user goes on filling in the form. */
    public boolean isInBackground() {
        return ownFields.containsKey(FieldNames.ACTION) && ownFields.containsKey(FieldNames.TOUCHED);
    }

    private void addField(String name, String[] texts) {
        if (name.equals(FieldNames.PACK)) {
            for (String packed : texts) {
                PackedFields.unpack(packed, counter).forEach(this::addPlainField);
            }
        } else if (!name.isEmpty() && texts.length > 0) {
            addPlainField(name, texts);
        }
    }

    private void addPlainField(String name, String[] texts) {
        int sequence = counter.countFields(texts.length);
        char first = name.charAt(0);
        if ((first == '_' || first == '!' || hasCustomMarkers) && addReservedOrMarker(name, texts)) {
            return;
        }
        PostedField field = tree.open(name, 0);
        if (field == null) {
            unparsed.add(PostedField.ofText(name, texts[0]));
        } else {
            field.addTexts(
                    field.syntax() == PostedField.Syntax.INDEX && name.endsWith('.' + FieldNames.INDEX)
                            ? tokensIn(texts, field)
                            : texts,
                    sequence);
        }
    }

    /** Takes the tokens out of the values of an {@code Index}, and counts those that a page rendered. */
    private static String[] tokensIn(String[] values, PostedField index) {
        String[] tokens = new String[values.length];
        for (int i = 0; i < values.length; i++) {
            tokens[i] = RowTokens.inIndex(values[i]);
            if (tokens[i].length() < values[i].length()) {
                index.extras().renderedRows++;
            }
        }
        return tokens;
    }

    /**
     * Takes one of Formbind's own fields or one of Spring's markers, and tells whether the name is such. Formbind's
     * pages write the usual markers, whatever the application's own pages use.
     */
    private boolean addReservedOrMarker(String name, String[] texts) {
        return (name.charAt(0) == '_' && name.indexOf('[') < 0 && addReserved(name, texts))
                || addMarker(markers, name, texts)
                || (fromPage && addMarker(Markers.USUAL, name, texts));
    }

    private boolean addReserved(String name, String[] texts) {
        switch (name) {
            case FieldNames.ACTION, FieldNames.STAMP, FieldNames.SENT, FieldNames.TOUCHED ->
                ownFields.put(name, texts[0]);
            case FieldNames.PAGE -> {
                for (String text : texts) {
                    counter.countText(text.length());
                    stateParts.add(text);
                }
            }
            default -> {
                return (name.length() == 1 || FieldNames.isReserved(name)) && !isProperty.test(name);
            }
        }
        return true;
    }

    private boolean addMarker(Markers prefixes, String name, String[] texts) {
        boolean defaults = Markers.isPrefixOf(prefixes.fieldDefaultPrefix(), name);
        if (!(defaults || Markers.isPrefixOf(prefixes.fieldMarkerPrefix(), name)) || beginsWithProperty(name)) {
            return false;
        }
        PostedField node = tree.open(
                name,
                requireNonNull(defaults ? prefixes.fieldDefaultPrefix() : prefixes.fieldMarkerPrefix())
                        .length());
        if (node != null && defaults) {
            node.extras().defaults = texts;
        } else if (node != null) {
            node.marked = true;
        }
        return true;
    }

    /**
     * Whether a name such as {@code _id} is a property's, and so no marker. The markers of a list's rows all begin
     * alike, so the last answer is tried first.
     */
    private boolean beginsWithProperty(String name) {
        if (!name.startsWith(lastNonProperty)
                || lastNonProperty.isEmpty()
                || !NameScanner.isBoundary(name, lastNonProperty.length())) {
            String first = name.substring(0, NameScanner.endOfMember(name, 0));
            if (isProperty.test(first)) {
                return true;
            }
            lastNonProperty = first;
        }
        return false;
    }

    /** The posted texts by their names. A name that only a marker or an {@code Index} mentions has none. */
    public Map<String, List<String>> textsByName() {
        Map<String, List<String>> texts = new HashMap<>();
        root.children().forEach(child -> collectTexts(child, child.key(), texts));
        return texts;
    }

    private void collectTexts(PostedField node, String name, Map<String, List<String>> texts) {
        if (node.hasText() || node.isMarked() || node.index() != null) {
            counter.countText(name.length());
            texts.put(name, node.hasText() && !node.hasSeveralTexts() ? List.of(node.text()) : List.of(node.texts()));
        }
        node.children().forEach(child -> collectTexts(child, child.nameUnder(name), texts));
    }
}
