package org.formbind.internal.place;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.formbind.internal.name.Names;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.PostedRow;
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
    private final @Nullable Node posted;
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
            @Nullable Node posted) {
        this.form = form;
        this.parent = parent;
        this.step = step;
        this.declared = declared.unwrapped();
        this.value = OptionalShape.unwrap(value);
        this.shape = form.shapes().refine(this.declared, this.value);
        this.posted = posted;
        this.depth = parent == null ? 0 : parent.depth + 1;
    }

    static Place root(Form form, Form.Declared declared, @Nullable Object value, @Nullable Node posted) {
        Place root = new Place(form, null, null, declared.shape(), value, posted);
        return root.called(
                root.shape instanceof BeanShape ? "" : form.name(),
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

    /** Whether the declared type is {@code Object}, so that the binder needs to be told the value's. */
    public boolean isUntyped() {
        return declared instanceof AnyShape;
    }

    public @Nullable Object value() {
        return value;
    }

    /** What the redisplayed post held here. */
    public @Nullable Node posted() {
        return posted;
    }

    public String name() {
        return name;
    }

    public String id() {
        return id;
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
        return (step instanceof Slot slot && slot.isFresh()) || (parent != null && parent.isFresh());
    }

    public boolean isInTemplate() {
        return (step instanceof Slot slot && slot.isTemplate()) || (parent != null && parent.isInTemplate());
    }

    /** Whether a control stands for it, so that no hidden field has to. */
    public boolean isDrawn() {
        return drawn;
    }

    public void setDrawn(boolean drawn) {
        this.drawn = drawn;
    }

    public Place member(Property property) {
        @Nullable Place[] known = members(((BeanShape) shape).properties().size());
        Place member = known[property.position()];
        if (member == null) {
            Node node = posted == null ? null : posted.member(property.fieldName());
            member = child(property, property.shape(), valueOf(property, node), node)
                    .called(
                            Names.member(name, property.fieldName()),
                            id + '-' + property.name(),
                            constraints.of(property));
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

    Place row(Slot slot, Shape element, @Nullable Object held, @Nullable Node node) {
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
            PostedRow row = isMapRow() ? requireNonNull(slot()).posted() : null;
            Node node =
                    row != null ? (key ? row.keyNode() : row.valueNode()) : posted == null ? null : posted.member(word);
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
    private @Nullable Object valueOf(Property property, @Nullable Node node) {
        if (value != null) {
            return property.get(value);
        }
        if (node != null && node.wasRead()) {
            return node.value();
        }
        if (blank == null) {
            blank = ((BeanShape) shape).defaults();
        }
        return blank == null ? property.shape().absent() : property.get(blank);
    }

    private @Nullable Place[] members(int count) {
        if (members == null) {
            members = new Place[count];
        }
        return members;
    }

    private Place child(Object childStep, Shape childShape, @Nullable Object held, @Nullable Node node) {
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
