package org.formbind.internal.place;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.Names;
import org.formbind.internal.result.Outcome;
import org.formbind.internal.result.RowOutcome;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shown.Shown;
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
    private final @Nullable Object value;
    private @Nullable Outcome posted;
    private KindsShape.@Nullable Kind kind;
    private @Nullable Choices choices;
    private @Nullable String owner;
    private final Trail trail;

    private final IdUses idUses = new IdUses();
    private @Nullable Object sheet;
    private @Nullable Shown shown;
    private final boolean fresh;
    private final boolean inTemplate;
    private final int depth;
    private String name = "";
    private String id = "";
    private Constraints constraints = Constraints.NONE;
    private @Nullable Place @Nullable [] members;
    private @Nullable Rows rows;
    private @Nullable Object blank;
    private boolean drawn;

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
            @Nullable Outcome posted) {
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
        this.inTemplate = (step instanceof Slot slot && slot.isTemplate()) || (parent != null && parent.inTemplate);
        if (this.declared instanceof KindsShape kinds) {
            this.kind = this.value != null ? kinds.kindOf(this.value) : kindOfNull(kinds);
            this.shape = this.value == null && kind != null ? kind.shape() : shape;
        }
    }

    /** A null is of the kind that was asked for, where its constructor refused the defaults or what was typed. */
    private KindsShape.@Nullable Kind kindOfNull(KindsShape kinds) {
        Slot slot = step instanceof Slot own ? own : step instanceof Part && parent != null ? parent.slot() : null;
        String asked =
                posted != null && !form.isExpired() ? posted.read(Companion.KIND) : slot == null ? null : slot.kind();
        KindsShape.Kind named = kinds.named(asked);
        boolean refused = posted != null && posted.wasRejected() && asked != null;
        return named != null || refused || !kinds.asBean().isBuildable() ? named : kinds.usual();
    }

    static Place root(Form form, Form.Declared declared, @Nullable Object value, @Nullable Outcome posted) {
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

    /** Takes a null {@code Object} for an empty collection of this kind, which only the template can know. */
    public void expect(Class<?> kind) {
        if (shape instanceof AnyShape) {
            shape = form.shapes().of(kind);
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

    /** For a value that the page fixes: what a post with no valid seal said of it must not be drawn and sealed anew. */
    public void distrust() {
        if (form.isExpired()) {
            posted = null;
        }
    }

    /** Its node in a part of the page's record, if it was last asked for in that part. */
    public @Nullable Shown shownIn(Object part) {
        return sheet == part ? shown : null;
    }

    public void setShown(Object part, Shown node) {
        sheet = part;
        shown = node;
    }

    /** Whether the declared type is {@code Object}, so that the binder needs to be told the value's. */
    public boolean isUntyped() {
        return declared instanceof AnyShape;
    }

    public @Nullable Object value() {
        return value;
    }

    /** What the redisplayed post held here. */
    public @Nullable Outcome posted() {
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

    public boolean isInTemplate() {
        return inTemplate;
    }

    /** Whether a control stands for it, so that no hidden field has to. */
    public boolean isDrawn() {
        return drawn;
    }

    public void setDrawn(boolean drawn) {
        this.drawn = drawn;
    }

    public Place member(Property property) {
        @Nullable
        Place[] known = members(requireNonNull(shape.asBean()).properties().size());
        Place member = known[property.position()];
        if (member == null) {
            Outcome node = posted == null ? null : posted.member(property.name());
            member = child(property, property.shape(), valueOf(property, node), node);
            member.called(
                    Names.member(name, property.fieldName()),
                    id + '-' + property.name(),
                    member.trail.constraintsBelow(constraints, property));
            known[property.position()] = member;
        }
        return member;
    }

    /** The key of an entry. */
    public Place key() {
        return part(Part.KEY);
    }

    /** The value of an entry, or else this place itself. */
    public Place content() {
        return shape instanceof EntryShape ? part(Part.VALUE) : this;
    }

    public Rows rows() {
        if (rows == null) {
            rows = new Rows(this);
        }
        return rows;
    }

    Place row(Slot slot, Shape element, @Nullable Object held, @Nullable Outcome node) {
        return child(slot, element, held, node)
                .called(
                        Names.row(name, slot.token()),
                        id + '-' + slot.token(),
                        rows().isMap() ? constraints : constraints.element());
    }

    private Place part(Part part) {
        @Nullable Place[] known = members(2);
        Place found = known[part == Part.KEY ? 0 : 1];
        if (found == null) {
            boolean key = part == Part.KEY;
            String word = key ? Names.KEY : Names.VALUE;
            RowOutcome row = isMapRow() ? requireNonNull(slot()).posted() : null;
            Outcome node =
                    row != null ? (key ? row.key() : row.content()) : posted == null ? null : posted.member(word);
            Shape partShape = key ? ((EntryShape) shape).key() : ((EntryShape) shape).value();
            Object held = value instanceof Map.Entry<?, ?> entry ? (key ? entry.getKey() : entry.getValue()) : null;
            found = child(part, partShape, held, node)
                    .called(
                            Names.member(name, word),
                            id + (key ? "-key" : "-value"),
                            !isMapRow() ? Constraints.NONE : key ? constraints.key() : constraints.element());
            known[part == Part.KEY ? 0 : 1] = found;
        }
        return found;
    }

    /** A null bean is drawn as a new one. If its constructor refused what was typed, the nodes still hold that. */
    private @Nullable Object valueOf(Property property, @Nullable Outcome node) {
        if (value != null) {
            return property.get(value);
        }
        if (node != null && node.wasRead()) {
            return node.value();
        }
        if (blank == null) {
            blank = shape.defaults();
        }
        return blank == null ? property.shape().absent() : property.get(blank);
    }

    private @Nullable Place[] members(int count) {
        if (members == null) {
            members = new Place[count];
        }
        return members;
    }

    private Place child(Object childStep, Shape childShape, @Nullable Object held, @Nullable Outcome node) {
        if (depth == DEEPEST) {
            throw Lineage.tooDeep(this);
        }
        return new Place(form, this, childStep, childShape, held, node);
    }

    private Place called(String fieldName, String elementId, Constraints declaredConstraints) {
        name = fieldName;
        id = elementId;
        constraints = declaredConstraints;
        return this;
    }
}
