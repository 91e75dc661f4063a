package org.formbind.internal.read;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.NameScanner;
import org.formbind.internal.name.Quotes;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * One segment of the posted names, with the texts and the fields below it. {@code lines[0].sku=A} makes three of
 * these.
 */
public final class PostedField {

    /** How the post spelled a field. All from {@code OBJECT} on come from JSON. */
    public enum Syntax {
        MEMBER,
        SUBSCRIPT,
        INDEX,
        PATH_VARIABLE,
        OBJECT,
        ARRAY,
        STRING,
        NUMBER,
        BOOLEAN,
        NULL
    }

    private static final String[] NO_TEXTS = {};
    private static final int MOST_SPELLINGS = 16;

    private final String key;
    private final Syntax syntax;
    /** Most fields have one text, and then no array. */
    private @Nullable String firstText;

    private String @Nullable [] allTexts;
    private @Nullable PostedChildren children;
    private @Nullable PostedExtras extras;

    private int sequence;
    private final boolean json;
    boolean marked;

    PostedField(String key, Syntax syntax) {
        this(key, syntax, (String) null, 0);
    }

    PostedField(String key, Syntax syntax, @Nullable String text, int sequence) {
        this.key = key;
        this.syntax = syntax;
        this.json = syntax.compareTo(Syntax.OBJECT) >= 0;
        this.firstText = text;
        this.sequence = sequence;
    }

    public static PostedField ofText(String key, String text) {
        return new PostedField(key, Syntax.SUBSCRIPT, text, 0);
    }

    public static PostedField ofPathVariable(String name, String value) {
        return new PostedField(name, Syntax.PATH_VARIABLE, value, 0);
    }

    /** An empty field, for a name that was not posted. */
    public static PostedField nothing(String key) {
        return new PostedField(key, Syntax.SUBSCRIPT);
    }

    public String key() {
        return key;
    }

    /** Whether the key is this word, in any letter case. */
    public boolean isCalled(String word) {
        return key.length() == word.length() && (key.equals(word) || key.equalsIgnoreCase(word));
    }

    /** Its whole name, given that of the field above it. */
    public String nameUnder(String parent) {
        return syntax == Syntax.SUBSCRIPT ? FieldNames.row(parent, key) : FieldNames.member(parent, key);
    }

    public Syntax syntax() {
        return syntax;
    }

    public boolean isJson() {
        return json;
    }

    public boolean isJsonContainer() {
        return syntax == Syntax.OBJECT || syntax == Syntax.ARRAY;
    }

    /** Where the node's first text stood among all the texts of the post. */
    public int sequence() {
        return sequence;
    }

    /** The posted texts, or else those of Spring's {@code !name}, as they were before a browser altered them. Callers must not change the array. */
    public String[] texts() {
        String[] texts = textsAsPosted();
        String exact = children == null || texts.length == 0 ? null : read(MetadataField.EXACT);
        if (exact == null) {
            return texts;
        }
        String untouched = read(MetadataField.UNTOUCHED);
        String[] restored = texts.clone();
        restored[0] =
                untouched == null ? ExactText.restore(texts[0], exact) : untouched.equals(texts[0]) ? exact : texts[0];
        return restored;
    }

    /** Takes its content away. Whatever reaches for it from now on gets this exception. */
    public void refuse(Supplier<RefusedPostException> refusal) {
        firstText = null;
        allTexts = null;
        children = null;
        marked = false;
        extras = new PostedExtras();
        extras.refusal = refusal;
    }

    public boolean isRefused() {
        return extras != null && extras.refusal != null;
    }

    /** Refuses the post if this field was refused. */
    public void checkNotRefused() {
        if (extras != null && extras.refusal != null) {
            throw extras.refusal.get();
        }
    }

    /** Forgets the texts of earlier posts that do not pass a test. */
    public void keepSent(Predicate<String> test) {
        if (extras != null) {
            extras.sentBefore.removeIf(test.negate());
        }
    }

    private String[] textsAsPosted() {
        checkNotRefused();
        boolean defaulted =
                firstText == null && extras != null && (size() == 0 || child(MetadataField.EXACT.word()) != null);
        return defaulted ? requireNonNull(extras).defaults : postedTexts();
    }

    /** Whether nothing but text was posted here, and nothing below. */
    public boolean isPlainText() {
        return firstText != null && children == null && extras == null;
    }

    /** Whether one text of a form was posted here, and nothing else. */
    public boolean isOneText() {
        return isPlainText() && allTexts == null && !json;
    }

    public boolean hasSeveralTexts() {
        return firstText != null ? allTexts != null : !isRefused() && textsAsPosted().length > 1;
    }

    /** Whether a control posted here: a text, or a file part. */
    public boolean hasInput() {
        return hasText() || hasUploads();
    }

    public boolean hasText() {
        return firstText != null || (extras != null && (isRefused() || textsAsPosted().length > 0));
    }

    /** The first text, as it was before a browser altered it; empty when there is none. */
    public String text() {
        return firstText != null && children == null ? firstText : hasText() ? texts()[0] : "";
    }

    /** Whether any field was posted below this one, apart from those that describe its own control. */
    public boolean hasFieldsBelow() {
        for (int i = 0; i < size(); i++) {
            if (!get(i).key.equals(MetadataField.EXACT.word()) && !get(i).key.equals(MetadataField.UNTOUCHED.word())) {
                return true;
            }
        }
        return false;
    }

    /** What a metadata field of this field says, if it was posted. */
    public @Nullable String read(MetadataField metadata) {
        PostedField child = children == null ? null : children.find(metadata.word());
        return child == null || !child.hasText() ? null : metadata.decode(child.text());
    }

    public int size() {
        return children == null ? 0 : children.size();
    }

    public PostedField get(int position) {
        return requireNonNull(children).get(position);
    }

    /** Whether the rows were posted as 0, 1, 2 and so on. */
    public boolean hasRowsNumberedFromZero() {
        return children == null || children.areNumberedFromZero();
    }

    /** A copy of the children, but for {@code Index}. */
    public PostedField[] withoutIndex() {
        return children == null ? new PostedField[0] : children.withoutIndex();
    }

    public List<PostedField> children() {
        return children == null ? List.of() : children.asList();
    }

    /** The child with exactly this key. {@code Index} is found by {@link #index()} alone. */
    public @Nullable PostedField child(String childKey) {
        return children == null ? null : children.find(childKey);
    }

    /** The same for a key that may have dots. A form's name is split at those, so the field that they lead to is made a child. */
    public @Nullable PostedField joinedChild(String childKey) {
        PostedField known = child(childKey);
        PostedField nested = known != null || childKey.indexOf('.') < 0 || json
                ? null
                : NameScanner.follow(childKey, this, PostedField::child);
        if (nested == null) {
            return known;
        }
        PostedField joined = new PostedField(childKey, Syntax.MEMBER).mergedWith(nested);
        add(joined);
        return joined;
    }

    /** The child with this key in any letter case, exact case first. Several spellings are merged into one node. */
    public @Nullable PostedField member(String name) {
        PostedField found = null;
        for (int i = 0; i < size(); i++) {
            PostedField other = get(i);
            if (other.isCalled(name) && !other.isEmpty()) {
                found = found == null ? other : found.withSpelling(other, name);
            }
        }
        return found;
    }

    public @Nullable PostedField index() {
        return children == null ? null : children.index();
    }

    /** Whether Spring's {@code _name} was posted for this node. */
    public boolean isMarked() {
        return marked;
    }

    /** For an {@code Index}: whether it has rows of a page without the blank value that the page has after its last row. */
    public boolean listsOnlySomeRows() {
        return extras != null && extras.renderedRows > 0 && extras.renderedRows == texts().length;
    }

    /** What earlier posts of the same page had here, if the user has changed it since. */
    public List<String> sentBefore() {
        return extras == null ? List.of() : extras.sentBefore;
    }

    /** Whether one of {@link #sentBefore} was in a save. Otherwise a script has read them, for a save or for anything else. */
    public boolean wasCertainlySent() {
        return extras != null && extras.certainlySent;
    }

    /** Whether a live form asks for this field's errors. */
    public boolean isTouched() {
        return extras != null && extras.touched;
    }

    /** For the row that a copy button makes: the token of its original. */
    public @Nullable String copyOf() {
        return extras == null ? null : extras.copyOf;
    }

    /** A row with the same fields under another token. */
    PostedField copyAs(String token) {
        PostedField copy = new PostedField(token, Syntax.SUBSCRIPT).mergedWith(this);
        copy.extras().copyOf = key;
        return copy;
    }

    public boolean hasUploads() {
        return extras != null && !extras.uploads.isEmpty();
    }

    public List<Upload> uploads() {
        return extras == null ? List.of() : extras.uploads;
    }

    /** The names of the chosen files. A redisplay asks this of every field. */
    public List<String> fileNames() {
        return !hasUploads()
                ? List.of()
                : uploads().stream()
                        .filter(Upload::chosen)
                        .map(Upload::fileName)
                        .toList();
    }

    /** A posted name that stopped making sense right after this node. */
    public @Nullable String malformedName() {
        return extras == null ? null : extras.malformedName;
    }

    public boolean isEmpty() {
        return firstText == null && size() == 0 && !json && !marked && (extras == null || extras.holdsNoInput());
    }

    /** A node with what this and another spelling of the same name hold. Of JSON members, the first counts. */
    public PostedField mergedWith(PostedField other) {
        if (isJson() || other.isJson()) {
            return this;
        }
        PostedField merged = new PostedField(key, syntax);
        // Each merge copies, so a name in thousands of letter cases would cost their number squared.
        merged.extras().spellings =
                1 + (extras == null ? 0 : extras.spellings) + (other.extras == null ? 0 : other.extras.spellings);
        if (merged.extras().spellings > MOST_SPELLINGS) {
            throw Refusals.malformed(
                    "The name " + Quotes.of(key) + " is spelled in more than " + MOST_SPELLINGS + " ways.");
        }
        for (PostedField part : List.of(this, other)) {
            merged.addTexts(part.postedTexts(), part.sequence);
            merged.marked |= part.marked;
            if (part.extras != null) {
                merged.extras().absorb(part.extras);
            }
        }
        for (PostedField child : children()) {
            PostedField otherChild = child.sameIn(other);
            merged.add(otherChild == null ? child : child.mergedWith(otherChild));
        }
        other.children().stream().filter(child -> child.sameIn(this) == null).forEach(merged::add);
        return merged;
    }

    /** Merges another spelling of a name into this one. The spelling that is exactly {@code name} goes first. */
    public PostedField withSpelling(PostedField other, String name) {
        return other.key.equals(name) && !key.equals(name) ? other.mergedWith(this) : mergedWith(other);
    }

    private @Nullable PostedField sameIn(PostedField parent) {
        return syntax == Syntax.INDEX ? parent.index() : parent.child(key);
    }

    void add(PostedField child) {
        childrenForAdding(0).add(child);
    }

    void addTexts(String[] more, int at) {
        if (firstText == null && more.length > 0) {
            setTexts(more);
            sequence = at;
        } else if (more.length > 0) {
            setTexts(requireNonNull(StringUtils.concatenateStringArrays(postedTexts(), more)));
        }
    }

    void setTexts(String[] texts) {
        firstText = texts[0];

        allTexts = texts.length > 1 ? texts : null;
    }

    private String[] postedTexts() {
        return allTexts != null ? allTexts : firstText != null ? new String[] {firstText} : NO_TEXTS;
    }

    /** {@code expected} is how many children the field is likely to get, or 0. */
    PostedChildren childrenForAdding(int expected) {
        if (children == null) {
            children = new PostedChildren(expected);
        }
        return children;
    }

    PostedExtras extras() {
        if (extras == null) {
            extras = new PostedExtras();
        }
        return extras;
    }
}
