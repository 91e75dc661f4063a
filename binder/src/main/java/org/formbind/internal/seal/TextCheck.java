package org.formbind.internal.seal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.formbind.internal.changeset.BindContext;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.read.Refusals;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.PageState;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Checks each posted text against the page state, before anything is converted. It knows no Java types. A field that fails loses its
 * content, and the post is refused if anything reaches for it. So a name that binds nothing, such as {@code _csrf}, is ignored.
 */
public final class TextCheck {

    /** These describe a control's own text, which has been restored by them. */
    private static final Set<String> OF_OWN_TEXT =
            Set.of(MetadataField.EXACT.word(), MetadataField.UNTOUCHED.word(), MetadataField.FIXED.word());

    /** A post that leaves one of these out would be read in another way than its page meant. */
    private static final List<MetadataField> REQUIRED = List.of(
            MetadataField.KIND,
            MetadataField.TYPE,
            MetadataField.JOINED,
            MetadataField.ORDER,
            MetadataField.WAS,
            MetadataField.BOUND);

    private final PageState pageState;
    private final boolean byButton;

    /** For each field that has passed: what the page offered there. */
    private final IdentityHashMap<PostedField, RenderedField> offers = new IdentityHashMap<>();

    /** A field with those above it. Its name is spelled only for a refusal. */
    private record Place(@Nullable Place parent, PostedField field) {
        String name() {
            return parent == null ? field.key() : field.nameUnder(parent.name());
        }
    }

    /** Checks the fields of the form object against page state whose signatures have been verified. */
    public TextCheck(BindContext context, FieldChange root) {
        this.pageState = context.pageState();
        this.byButton = context.result().buttonEffect() != null;
        RenderedField page = requireNonNull(root.rendered());
        context.post().limitJsonToValues();
        check(new Place(null, root.posted()), page);
        context.post().unparsed().forEach(field -> check(new Place(null, field), page.child(field.key())));
    }

    /** What the page offered for a field; null unless the field has passed. */
    @Nullable
    RenderedField offerFor(@Nullable PostedField field) {
        return offers.get(field);
    }

    /** Whether this is the row that an add button has just made, which has its kind at most. */
    boolean isJustAdded(PostedField row) {
        return byButton
                && RowTokens.isNew(row.key())
                && row.copyOf() == null
                && (row.isEmpty() || (row.size() == 1 && row.child(MetadataField.KIND.word()) != null));
    }

    /** What the page offered for a child of a field: that child, the row template for a new row, or the original of a copy. */
    @Nullable
    RenderedField onPage(PostedField parent, RenderedField rendered, PostedField child) {
        String copied = child.copyOf();
        if (copied != null) {
            RenderedField original =
                    onPage(parent, rendered, requireNonNullElse(parent.child(copied), PostedField.nothing(copied)));
            return original != null && original.is(FieldFlag.COPYABLE) ? original : null;
        }
        String key = child.key();
        RenderedField same = rendered.child(key);
        if (RowTokens.isNew(key) && rendered.is(FieldFlag.LISTED) && (same == null || !same.is(FieldFlag.ROW))) {
            return templateFor(rendered, child);
        }
        if (same != null && same.is(FieldFlag.FROM_EXPIRED_PAGE) && templateFor(rendered, child) == null) {
            return null;
        }
        if (same == null && child.syntax() != PostedField.Syntax.SUBSCRIPT) {
            // Spring lets a control spell a property's first letter in either case.
            same = rendered.child(
                    key.equals(StringUtils.capitalize(key))
                            ? StringUtils.uncapitalize(key)
                            : StringUtils.capitalize(key));
        }
        return same == null || same.is(FieldFlag.REMOVED) ? null : same;
    }

    private void check(Place place, @Nullable RenderedField rendered) {
        PostedField field = place.field;
        String objection = rendered == null || field.isJson() ? "is not on the page" : objectionTo(place, rendered);
        if (objection != null) {
            boolean isRow = RowTokens.isNumber(field.key()) || field.child(RowTokens.of(0)) != null;
            String advice = rendered == null && isRow ? Refusals.FOR_FRAGMENTS : "";
            field.refuse(() -> Refusals.notOffered(Quotes.of(place.name()), objection + advice));
            return;
        }
        RenderedField offer = requireNonNull(rendered);
        offers.put(field, offer);
        field.keepSent(text ->
                offer.is(FieldFlag.FREE) || (offer.offers(text) && (offer.is(FieldFlag.CHOICES) || !offer.isLocked())));
        for (int i = 0; i < offer.size(); i++) {
            if (offer.get(i).key().indexOf('.') >= 0) {
                field.joinedChild(offer.get(i).key());
            }
        }
        for (int i = 0; i < field.size() && !isJustAdded(field); i++) {
            PostedField child = field.get(i);
            if (child.syntax() == PostedField.Syntax.INDEX && isCollection(offer)) {
                checkUnderIndex(new Place(place, child), offer);
            } else if (!(field.hasText() && OF_OWN_TEXT.contains(child.key()))) {
                check(new Place(place, child), onPage(field, offer, child));
            }
        }
    }

    /** The page state has the metadata fields of an {@code Index} under the collection itself. */
    private void checkUnderIndex(Place index, RenderedField collection) {
        for (PostedField child : index.field.children()) {
            RenderedField rendered = collection.child(child.key());
            String text = String.join("\n", child.texts());
            if (rendered == null || !rendered.offers(ExactText.withPlainBreaks(text))) {
                child.refuse(() -> Refusals.notOffered(
                        Quotes.of(new Place(index, child).name()), "is not the one that the page gave it"));
            }
        }
    }

    private @Nullable String objectionTo(Place place, RenderedField rendered) {
        PostedField field = place.field;
        PostedField index = isCollection(rendered) ? field.index() : null;
        boolean hasValue = field.hasInput() || field.isMarked() || (index != null && rendered.is(FieldFlag.CHOICES));
        for (int i = 0; i < REQUIRED.size() && rendered.size() > 0 && !isJustAdded(field); i++) {
            MetadataField metadata = REQUIRED.get(i);
            boolean due = metadata == MetadataField.KIND
                    ? field.hasFieldsBelow()
                    : index != null || (hasValue && metadata != MetadataField.ORDER);
            RenderedField given = due ? rendered.child(metadata.word()) : null;
            if (given != null
                    && (metadata == MetadataField.KIND ? given.hasOffered() : given.isLocked())
                    && field.child(metadata.word()) == null
                    && (index == null || index.child(metadata.word()) == null)) {
                return "does not have the " + metadata.word() + " that the page gave it";
            }
        }
        boolean fixedFormat =
                field.read(MetadataField.FIXED) != null && rendered.child(MetadataField.FIXED.word()) == null;
        if (field.hasText()
                && fixedFormat != rendered.is(FieldFlag.FIXED_FORMAT)
                && (fixedFormat || !rendered.is(FieldFlag.FREE))) {
            return "is not in the format of its control";
        }
        boolean escaped = place.parent != null && place.parent.field.isCalled(FieldNames.KEY);
        return rendered.is(FieldFlag.FREE) || !(hasValue || rendered.isLocked()) || isOffered(field, rendered, escaped)
                ? null
                : "holds a value that the page did not offer";
    }

    /** {@code escaped} is for the metadata fields of a key. */
    private static boolean isOffered(PostedField field, RenderedField rendered, boolean escaped) {
        String[] texts = field.texts().clone();
        Arrays.setAll(texts, i -> ExactText.withPlainBreaks(escaped ? ExactText.unescape(texts[i]) : texts[i]));
        return !field.hasUploads()
                && (texts.length == 0
                        ? (rendered.is(FieldFlag.CLEARABLE) || rendered.is(FieldFlag.CHOICES)) && !rendered.isLocked()
                        : rendered.hasOffered() && rendered.offered().accepts(texts, false));
    }

    /** The template of the add button for a new row's kind. A button that names no kind gives the one that its template has. */
    private @Nullable RenderedField templateFor(RenderedField collection, PostedField row) {
        RenderedField adding = collection.child(RenderedField.ADD);
        // A map's row has its kind under Value, unless a button has just made it.
        String named = requireNonNullElse(
                requireNonNullElse(row.child(FieldNames.VALUE), row).read(MetadataField.KIND), "");
        for (String kind : List.of(named, "")) {
            RenderedField template =
                    adding != null && adding.offers(kind) ? pageState.template(collection, kind) : null;
            // The kind of any other row is checked against the template, with its fields.
            if (template != null && (kind.equals(named) || !isJustAdded(row))) {
                return template;
            }
        }
        return null;
    }

    private static boolean isCollection(RenderedField rendered) {
        return rendered.is(FieldFlag.LISTED) || rendered.is(FieldFlag.CHOICES);
    }
}
