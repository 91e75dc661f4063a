package org.formbind.internal.place;

import static java.util.Objects.requireNonNull;

import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/** A value in a form object, present or not, with the name and id that its field has. Each is made once a page. */
public final class Place {
    /** Far more than the binder reads by default, and far less than overflows the stack. */
    private static final int DEEPEST = 128;

    /** The way from a parent: a {@link Property}, a {@link Slot} or a {@link Part}. */
    private final @Nullable Object step;

    private final @Nullable Place parent;
    private final Form form;
    private final Shape declared;
    private Shape shape;
    private Build build;
    private final @Nullable Object value;
    private @Nullable FieldOutcome posted;
    private KindsShape.@Nullable Kind kind;
    private @Nullable Choices choices;
    private @Nullable String owner;
    private final Trail trail;

    private final IdUses idUses = new IdUses();
    private @Nullable Object sheet;
    private @Nullable RenderedField shown;
    private final boolean fresh;
    private final boolean inRow;
    private final boolean inTemplate;
    private final int depth;
    private String name = "";
    private String id = "";
    private Constraints constraints = Constraints.NONE;
    private @Nullable Members members;
    private @Nullable Rows rows;

    private boolean rendered;
    private boolean optional;
    private boolean indexed;

    enum Part {
        KEY,
        VALUE
    }

    private Place(
            Form form,
            @Nullable Place parent,
            @Nullable Object step,
            Shape declared,
            @Nullable Object value,
            @Nullable FieldOutcome posted) {
        this.form = form;
        this.parent = parent;
        this.step = step;
        this.declared = declared.unwrapped();
        this.value = OptionalShape.unwrap(value);
        this.shape = form.shapes().refine(this.declared, this.value);
        this.posted = posted;
        this.trail = parent == null
                ? new Trail("")
                : step instanceof Property property ? parent.trail.below(property) : parent.trail;
        this.depth = parent == null ? 0 : parent.depth + 1;
        this.fresh = (step instanceof Slot slot && slot.isFresh()) || (parent != null && parent.fresh);
        this.inRow = step instanceof Slot || (parent != null && parent.inRow);
        this.inTemplate = (step instanceof Slot slot && slot.isTemplate()) || (parent != null && parent.inTemplate);
        KindsShape kinds = this.declared.asKinds();
        if (kinds != null) {
            this.kind = this.value != null ? kinds.kindOf(this.value) : kindOfNull(kinds);
            this.shape = this.value == null && kind != null ? kind.shape() : shape;
        }
        this.build = Build.of(shape);
    }

    /** A null is of the kind that was asked for, where its constructor refused the defaults or what was typed. */
    private KindsShape.@Nullable Kind kindOfNull(KindsShape kinds) {
        Slot slot = step instanceof Slot own ? own : step instanceof Part && parent != null ? parent.slot() : null;
        String asked = posted != null ? posted.read(MetadataField.KIND) : slot == null ? null : slot.kind();
        KindsShape.Kind named = kinds.named(asked);
        boolean refused = posted != null && posted.wasRejected() && asked != null;
        return named != null || refused || !kinds.asBean().isBuildable() ? named : kinds.usual();
    }

    static Place root(Form form, Form.Declared declared, @Nullable Object value, @Nullable FieldOutcome posted) {
        Place root = new Place(form, null, null, declared.shape(), value, posted);
        return root.called(
                root.shape.asBean() != null ? "" : form.name(),
                form.name().replaceAll("\\W", "_"),
                declared.constraints());
    }

    public Form form() {
        return form;
    }

    public @Nullable Place parent() {
        return parent;
    }

    public Shape shape() {
        return shape;
    }

    public Build build() {
        return build;
    }

    public boolean is(Build which) {
        return build == which;
    }

    /** Its properties; null unless it is rendered as a bean. */
    public @Nullable BeanShape bean() {
        return is(Build.BEAN) ? shape.asBean() : null;
    }

    /** Takes a null {@code Object} for an empty collection of this kind, which only the template can know. */
    public void expect(Class<?> kind) {
        if (is(Build.OPEN)) {
            shape = form.shapes().of(kind);
            build = Build.of(shape);
        }
    }

    public Trail trail() {
        return trail;
    }

    /** The properties that lead here, with no subscripts, such as {@code lines.sku}. */
    public String propertyPath() {
        return trail.path();
    }

    /** The shape that the binder starts from. */
    public Shape declared() {
        return declared;
    }

    /** Which of its type's kinds the value is; null if the type has none, or none is picked yet. */
    public KindsShape.@Nullable Kind kind() {
        return kind;
    }

    /** What is chosen here. */
    public Choices choices() {
        if (choices == null) {
            choices = new Choices(this);
        }
        return choices;
    }

    /** The id of the form that its fields belong to, where they stand outside it. */
    public @Nullable String owner() {
        return owner != null || parent == null ? owner : parent.owner();
    }

    public void setOwner(String formId) {
        owner = formId;
    }

    /** Its node in a part of the page state, if it was last asked for in that part. */
    public @Nullable RenderedField shownIn(Object part) {
        return sheet == part ? shown : null;
    }

    public void setShown(Object part, RenderedField node) {
        sheet = part;
        shown = node;
    }

    /** Whether the declared type is {@code Object}, so that the binder needs to be told the value's. */
    public boolean isUntyped() {
        return declared.isUntyped();
    }

    public @Nullable Object value() {
        return value;
    }

    /** What the redisplayed post held here. */
    public @Nullable FieldOutcome posted() {
        return posted;
    }

    public String name() {
        return name;
    }

    public String id() {
        return id;
    }

    public IdUses idUses() {
        return idUses;
    }

    public Constraints constraints() {
        return constraints;
    }

    public @Nullable Property property() {
        return step instanceof Property property ? property : null;
    }

    /** Where this place stands, if it is a row. A map's row is an entry. */
    public @Nullable Slot slot() {
        return step instanceof Slot slot ? slot : null;
    }

    public boolean isKey() {
        return step == Part.KEY;
    }

    /** Whether this is the key or the value of a map's row. */
    public boolean isPartOfMapRow() {
        return step instanceof Part && parent != null && parent.isMapRow();
    }

    public boolean isMapRow() {
        return step instanceof Slot && parent != null && parent.rows().isMap();
    }

    /** Whether it lies in a row that was added on the page. */
    public boolean isFresh() {
        return fresh;
    }

    /** Whether it is a bean that is null if nothing is entered in it. */
    public boolean isOptionalPart() {
        return optional;
    }

    public void makeOptional() {
        if (property() == null || shape.asBean() == null) {
            throw new AuthorMistake(Lineage.describe(this) + " cannot be optional. Name a property that holds a bean.");
        }
        optional = true;
    }

    /** Whether Bean Validation refuses it blank. In an optional part it does so only once something else is entered. */
    public boolean isRequired() {
        return (constraints.refusesBlank(shape.type() == String.class) || constraints.mustBeTrue())
                && Lineage.of(this).stream().noneMatch(Place::isOptionalPart);
    }

    /** Whether it lies in a new row or an optional part, which may be left blank. No control there can be required. */
    public boolean mayBeLeftBlank() {
        return fresh || optional || (parent != null && parent.mayBeLeftBlank());
    }

    /** Whether it is a row or lies in one. */
    public boolean isInRow() {
        return inRow;
    }

    public boolean isInTemplate() {
        return inTemplate;
    }

    /** Whether a control stands for it, so that no hidden field has to. */
    public boolean isRendered() {
        return rendered;
    }

    public void setRendered(boolean rendered) {
        this.rendered = rendered;
    }

    /** For a row: whether its {@code Index} field has been written ahead of its other hidden fields. */
    public boolean isIndexed() {
        return indexed;
    }

    public void setIndexed(boolean indexed) {
        this.indexed = indexed;
    }

    public Place member(Property property) {
        return members(requireNonNull(shape.asBean()).size()).of(property);
    }

    /** The key of an entry. */
    public Place key() {
        return members(2).of((EntryShape) shape, Part.KEY);
    }

    /** The value of an entry, or else this place itself. */
    public Place content() {
        return is(Build.ENTRY) ? members(2).of((EntryShape) shape, Part.VALUE) : this;
    }

    public Rows rows() {
        if (rows == null) {
            rows = new Rows(this);
        }
        return rows;
    }

    Place row(Slot slot, Shape element, @Nullable Object held, @Nullable FieldOutcome node) {
        return child(slot, element, held, node)
                .called(
                        FieldNames.row(name, slot.token()),
                        id + '-' + slot.token(),
                        rows().isMap() ? constraints : constraints.element());
    }

    private Members members(int count) {
        if (members == null) {
            members = new Members(this, count);
        }
        return members;
    }

    Place child(Object childStep, Shape childShape, @Nullable Object held, @Nullable FieldOutcome node) {
        if (depth == DEEPEST) {
            throw Lineage.tooDeep(this);
        }
        return new Place(form, this, childStep, childShape, held, node);
    }

    Place called(String fieldName, String elementId, Constraints declaredConstraints) {
        name = fieldName;
        id = elementId;
        constraints = declaredConstraints;
        return this;
    }
}
