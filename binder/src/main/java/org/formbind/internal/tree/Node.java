package org.formbind.internal.tree;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.Names;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.validation.FieldError;

/**
 * One segment of the posted names, with what was posted there and below. Binding notes its outcome on the node, and a
 * redisplay reads it back from there.
 */
public final class Node implements Serializable {

    /** How the node was spelled. All but the first three come from JSON. */
    public enum Kind {
        MEMBER,
        SUBSCRIPT,
        INDEX,
        OBJECT,
        ARRAY,
        STRING,
        NUMBER,
        BOOLEAN,
        NULL
    }

    /** Stands for the value until binding has read the node. A flag would make every node a fifth larger. */
    private enum Unread {
        VALUE
    }

    private static final long serialVersionUID = 1L;
    private static final String[] NO_TEXTS = {};
    private static final int MOST_SPELLINGS = 16;

    private final String key;
    private Kind kind;
    private String[] texts = NO_TEXTS;
    private @Nullable Children children;
    private @Nullable Extras extras;
    private @Nullable Object value = Unread.VALUE;
    private int sequence;

    public Node(String key, Kind kind) {
        this.key = key;
        this.kind = kind;
    }

    public static Node ofText(String key, String text) {
        Node node = new Node(key, Kind.SUBSCRIPT);
        node.texts = new String[] {text};
        return node;
    }

    public String key() {
        return key;
    }

    /** Whether the key is this word, in any letter case. */
    public boolean isCalled(String word) {
        return key.length() == word.length() && (key.equals(word) || key.equalsIgnoreCase(word));
    }

    public Kind kind() {
        return kind;
    }

    public boolean isJson() {
        return kind.compareTo(Kind.OBJECT) >= 0;
    }

    public boolean isJsonContainer() {
        return kind == Kind.OBJECT || kind == Kind.ARRAY;
    }

    /** Where the node's first text stood among all the texts of the post. */
    public int sequence() {
        return sequence;
    }

    /** The posted texts, or else those of Spring's {@code !name}. Callers must not change the array. */
    public String[] texts() {
        boolean defaulted = texts.length == 0 && extras != null && (size() == 0 || child(Names.EXACT) != null);
        return defaulted ? requireNonNull(extras).defaults : texts;
    }

    /** Whether a control posted here: a text, or a file part. */
    public boolean hasInput() {
        return hasText() || !uploads().isEmpty();
    }

    public boolean hasText() {
        return texts().length > 0;
    }

    /** The first text, as it was before a browser altered it; empty when there is none. */
    public String text() {
        String[] all = texts();
        if (all.length == 0) {
            return "";
        }
        String exact = children == null ? null : textOf(Names.EXACT);
        return exact == null ? all[0] : ExactText.restore(all[0], exact);
    }

    /** The first text of the child with exactly this key. */
    public @Nullable String textOf(String childKey) {
        Node child = child(childKey);
        return child == null || child.texts.length == 0 ? null : child.texts[0];
    }

    public int size() {
        return children == null ? 0 : children.size();
    }

    public Node get(int position) {
        return requireNonNull(children).get(position);
    }

    /** Whether the rows were posted as 0, 1, 2 and so on. */
    public boolean hasCountedRows() {
        return children == null || children.isCounting();
    }

    public List<Node> children() {
        return children == null ? List.of() : children.asList();
    }

    /** The child with exactly this key. {@code Index} is found by {@link #index()} alone. */
    public @Nullable Node child(String childKey) {
        return children == null ? null : children.find(childKey);
    }

    /** The child with this key in any letter case, exact case first. Several spellings are merged into one node. */
    public @Nullable Node member(String name) {
        Node found = child(name);
        for (int i = 0; i < size(); i++) {
            Node other = get(i);
            if (!other.equals(found) && other.isCalled(name) && !other.isEmpty()) {
                found = found == null ? other : found.absorb(other);
            }
        }
        return found;
    }

    public @Nullable Node index() {
        return children == null ? null : children.index();
    }

    /** Whether Spring's {@code _name} was posted for this node. */
    public boolean isMarked() {
        return extras != null && extras.marked;
    }

    public List<Upload> uploads() {
        return extras == null ? List.of() : extras.uploads();
    }

    /** A posted name that stopped making sense right after this node. */
    public @Nullable String malformedName() {
        return extras == null ? null : extras.malformedName;
    }

    public boolean isEmpty() {
        return texts.length == 0 && size() == 0 && !isJson() && (extras == null || extras.holdsNoInput());
    }

    /** Takes over what another spelling of the same name holds, and leaves that one empty. */
    public Node absorb(Node other) {
        // Each merge copies, so a name in thousands of letter cases would cost their number squared.
        if (++extras().spellings > MOST_SPELLINGS) {
            throw Budget.malformed(
                    "The name " + Budget.quote(key) + " is spelled in more than " + MOST_SPELLINGS + " ways.");
        }
        if (!isJson() && !other.isJson()) {
            addTexts(other.texts, other.sequence);
            if (other.extras != null) {
                extras().absorb(other.extras);
            }
            for (Node child : other.children()) {
                Node own = child.kind == Kind.INDEX ? index() : child(child.key);
                if (own == null) {
                    add(child);
                } else {
                    own.absorb(child);
                }
            }
        }
        other.become(new Node(other.key, Kind.MEMBER));
        return this;
    }

    public void add(Node child) {
        ownChildren().add(child);
    }

    /** Notes that binding read this node, and what the object holds for it. */
    public void noteValue(@Nullable Object bound) {
        value = bound;
    }

    public boolean wasRead() {
        return value != Unread.VALUE;
    }

    public @Nullable Object value() {
        return wasRead() ? value : null;
    }

    /** Notes that what was posted here is wrong. The error is null when the result keeps no more of them. */
    public void noteRejection(@Nullable FieldError error) {
        value = value();
        extras().rejected = true;
        extras().error = error;
    }

    public boolean wasRejected() {
        return extras != null && extras.rejected;
    }

    public @Nullable FieldError error() {
        return extras == null ? null : extras.error;
    }

    public void noteRows(List<PostedRow> rows) {
        extras().rows = rows;
    }

    /** The rows that binding found here, in the posted order; null if it found no collection. */
    public @Nullable List<PostedRow> rows() {
        return extras == null ? null : extras.rows;
    }

    void addTexts(String[] more, int at) {
        if (texts.length == 0) {
            texts = more;
            sequence = at;
        } else if (more.length > 0) {
            texts = requireNonNull(StringUtils.concatenateStringArrays(texts, more));
        }
    }

    void replaceTexts(List<String> replacement) {
        texts = replacement.toArray(NO_TEXTS);
    }

    void become(Node other) {
        kind = other.kind;
        texts = other.texts;
        children = other.children;
        extras = other.extras;
    }

    Children ownChildren() {
        if (children == null) {
            children = new Children();
        }
        return children;
    }

    Extras extras() {
        if (extras == null) {
            extras = new Extras();
        }
        return extras;
    }
}
