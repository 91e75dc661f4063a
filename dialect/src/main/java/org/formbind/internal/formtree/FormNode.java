package org.formbind.internal.formtree;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.regex.Pattern;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Mapping;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shape.Sort;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/**
 * One value in a form object, such as {@code lines[0].sku}, with its field name, id, constraints and what was last
 * posted for it. The value may be null. A rendering makes each node once.
 */
public final class FormNode {
    /** Far more than the binder reads by default, and far less than overflows the stack. */
    private static final int DEEPEST = 128;

    private static final Pattern NOT_IN_ID = Pattern.compile("\\W");

    /** The way from a parent: a {@link Property}, a {@link RowPosition} or a {@link Part}. */
    private final @Nullable Object step;

    private final @Nullable FormNode parent;
    private final FormModel form;
    private final Shape declared;
    private Shape shape;
    private final @Nullable Object value;
    private @Nullable FieldOutcome outcome;
    private KindsShape.@Nullable Kind kind;
    private @Nullable Choices choices;
    private @Nullable String formId;
    private final PropertyPath pathOfProperties;

    private @Nullable IdUses idUses;
    private @Nullable Object statePart;
    private @Nullable RenderedField renderedField;
    private final boolean inNewRow;
    private final boolean inRow;
    private final boolean inTemplate;
    private final int depth;
    private String name = "";
    private String id = "";
    private Constraints constraints = Constraints.NONE;
    private @Nullable MemberNodes members;
    private @Nullable NodeRows rows;

    private boolean rendered;
    private boolean optional;
    private boolean indexed;

    enum Part {
        KEY,
        VALUE
    }

    private FormNode(
            FormModel form,
            @Nullable FormNode parent,
            @Nullable Object step,
            Shape declared,
            @Nullable Object value,
            @Nullable FieldOutcome outcome) {
        this.form = form;
        this.parent = parent;
        this.step = step;
        this.declared = declared.unwrapped();
        this.value = Shape.unwrap(value);
        this.shape = form.shapes().refine(this.declared, this.value);
        this.outcome = outcome;
        this.pathOfProperties = parent == null
                ? new PropertyPath("")
                : step instanceof Property property ? parent.pathOfProperties.below(property) : parent.pathOfProperties;
        this.depth = parent == null ? 0 : parent.depth + 1;
        this.inNewRow =
                (step instanceof RowPosition rowPosition && rowPosition.isNew()) || (parent != null && parent.inNewRow);
        this.inRow = step instanceof RowPosition || (parent != null && parent.inRow);
        this.inTemplate = (step instanceof RowPosition rowPosition && rowPosition.isTemplate())
                || (parent != null && parent.inTemplate);
        KindsShape kinds = this.declared.asKinds();
        if (kinds != null) {
            this.kind = this.value != null ? kinds.kindOf(this.value) : kindOfNull(kinds);
            this.shape = this.value == null && kind != null ? kind.shape() : shape;
        }
    }

    /** A null is of the kind that was asked for, where its constructor refused the defaults or what was typed. */
    private KindsShape.@Nullable Kind kindOfNull(KindsShape kinds) {
        RowPosition rowPosition = step instanceof RowPosition own
                ? own
                : step instanceof Part && parent != null ? parent.rowPosition() : null;
        String asked =
                outcome != null ? outcome.read(MetadataField.KIND) : rowPosition == null ? null : rowPosition.kind();
        KindsShape.Kind named = kinds.named(asked);
        boolean refused = wasRejected() && asked != null;
        return named != null || refused || !kinds.asBean().isBuildable() ? named : kinds.usual();
    }

    static FormNode root(
            FormModel form, FormModel.Declared declared, @Nullable Object value, @Nullable FieldOutcome outcome) {
        FormNode root = new FormNode(form, null, null, declared.shape(), value, outcome);
        return root.withNames(
                root.shape.asBean() != null ? "" : form.name(),
                NOT_IN_ID.matcher(form.name()).replaceAll("_"),
                declared.constraints());
    }

    public FormModel form() {
        return form;
    }

    public @Nullable FormNode parent() {
        return parent;
    }

    /** The parent of a node that is known to have one. */
    public FormNode owner() {
        return requireNonNull(parent);
    }

    public Shape shape() {
        return shape;
    }

    /**
     * How it is rendered. {@code ANY} is left only for a null that is declared as {@code Object}, and {@code KINDS} for a null whose kind is still
     * to be picked.
     */
    public Shape.Sort sort() {
        return shape.sort();
    }

    public boolean is(Shape.Sort which) {
        return shape.sort() == which;
    }

    /** Its properties; null unless it is rendered as a bean. */
    public @Nullable BeanShape bean() {
        return is(Sort.BEAN) ? shape.asBean() : null;
    }

    /** Gives a null that is declared as {@code Object} the shape of the collection that the template renders it as. */
    public void renderAs(Class<?> collectionType) {
        if (is(Sort.ANY)) {
            shape = form.shapes().of(collectionType);
        }
    }

    /** Gives a null whose kind is not known the first kind that has a property. */
    public void assumeKindWith(String property) {
        for (KindsShape.Kind one : declared.kinds()) {
            BeanShape bean = one.shape().asBean();
            if (bean != null && bean.property(property) != null) {
                kind = one;
                shape = bean;
                members = null;
                return;
            }
        }
    }

    /** Lets go of the nodes below, which are made again if they are asked for. */
    public void forgetMembers() {
        members = null;
    }

    public PropertyPath pathOfProperties() {
        return pathOfProperties;
    }

    /** The properties that lead here, with no subscripts, such as {@code lines.sku}. */
    public String propertyPath() {
        return pathOfProperties.path();
    }

    /** The same after the form's name, such as {@code order.lines.sku}. */
    public String qualifiedPath() {
        return propertyPath().isEmpty() ? form.name() : form.name() + '.' + propertyPath();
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
    public @Nullable String formId() {
        return formId != null || parent == null ? formId : parent.formId();
    }

    public void setFormId(String formId) {
        this.formId = formId;
    }

    /** Its field in a part of the page state; null unless that is the part in which it was last looked up. */
    public @Nullable RenderedField stateIn(Object part) {
        return statePart == part ? renderedField : null;
    }

    public void setStateIn(Object part, RenderedField field) {
        statePart = part;
        renderedField = field;
    }

    /** Whether the declared type is {@code Object}, so that the binder needs to be told the value's. */
    public boolean isUntyped() {
        return declared.isUntyped();
    }

    public @Nullable Object value() {
        return value;
    }

    /** What became of this field in the post that is shown again; null if there is none. */
    public @Nullable FieldOutcome outcome() {
        return outcome;
    }

    /** Whether that post had a value here that was not bound. */
    public boolean wasRejected() {
        return outcome != null && outcome.wasRejected();
    }

    /** The texts that were not bound; null unless {@link #wasRejected}. */
    public @Nullable List<String> rejectedTexts() {
        return outcome != null && outcome.wasRejected() ? outcome.input().texts() : null;
    }

    /** What a metadata field of it held in that post. */
    public @Nullable String posted(MetadataField metadata) {
        return outcome == null ? null : outcome.read(metadata);
    }

    public String name() {
        return name;
    }

    /** A row's id is not stored, because all rows stay in memory until their form ends. */
    public String id() {
        return step instanceof RowPosition rowPosition ? owner().id() + '-' + rowPosition.token() : id;
    }

    public IdUses idUses() {
        if (idUses == null) {
            idUses = new IdUses();
        }
        return idUses;
    }

    public Constraints constraints() {
        return constraints;
    }

    public @Nullable Property property() {
        return step instanceof Property property ? property : null;
    }

    /** How its property is stored. A node that is no property has the mapping of a plain value. */
    public Mapping mapping() {
        return step instanceof Property property ? property.mapping() : Mapping.PLAIN;
    }

    /** Where this node stands, if it is a row. A map's row is an entry. */
    public @Nullable RowPosition rowPosition() {
        return step instanceof RowPosition rowPosition ? rowPosition : null;
    }

    /** The same for a node that is known to be a row. */
    public RowPosition place() {
        return requireNonNull(rowPosition());
    }

    public boolean isKey() {
        return step == Part.KEY;
    }

    /** Whether this is the key or the value of a map's row. */
    public boolean isPartOfMapRow() {
        return step instanceof Part && parent != null && parent.isMapRow();
    }

    public boolean isMapRow() {
        return step instanceof RowPosition && parent != null && parent.rows().isMap();
    }

    /** The map's row for its key or value, or else this node itself. */
    public FormNode rowOrSelf() {
        return isPartOfMapRow() ? owner() : this;
    }

    /** Whether it lies in a row that was added on the page. */
    public boolean isInNewRow() {
        return inNewRow;
    }

    /** Whether it is a bean that is null if nothing is entered in it. */
    public boolean isOptionalPart() {
        return optional;
    }

    public void makeOptional() {
        if (property() == null || shape.asBean() == null) {
            throw new TemplateMistake(
                    Ancestors.describe(this) + " cannot be optional. Name a property that holds a bean.");
        }
        optional = true;
    }

    /** Whether Bean Validation refuses it blank. In an optional part it does so only once something else is entered. */
    public boolean isRequired() {
        return (constraints.refusesBlank(shape.type() == String.class) || constraints.mustBeTrue())
                && Ancestors.of(this).stream().noneMatch(FormNode::isOptionalPart);
    }

    /** Whether it lies in a new row or an optional part, which may be left blank. No control there can be required. */
    public boolean mayBeLeftBlank() {
        return inNewRow || optional || (parent != null && parent.mayBeLeftBlank());
    }

    /** Whether it is a row or lies in one. */
    public boolean isInRow() {
        return inRow;
    }

    public boolean isInTemplate() {
        return inTemplate;
    }

    /** Whether the page has a control for it, so that it needs no hidden field. */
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

    public FormNode member(Property property) {
        return members(requireNonNull(shape.asBean()).size()).of(property);
    }

    /** The key of an entry. */
    public FormNode key() {
        return members(2).of(Part.KEY);
    }

    /** The value of an entry, or else this node itself. */
    public FormNode content() {
        return is(Sort.ENTRY) ? members(2).of(Part.VALUE) : this;
    }

    public NodeRows rows() {
        if (rows == null) {
            rows = new NodeRows(this);
        }
        return rows;
    }

    FormNode row(RowPosition rowPosition, Shape element, @Nullable Object held, @Nullable FieldOutcome outcome) {
        FormNode row = child(rowPosition, element, held, outcome);
        row.name = FieldNames.row(name, rowPosition.token());
        row.constraints = rows().isMap() ? constraints : constraints.element();
        return row;
    }

    private MemberNodes members(int count) {
        if (members == null) {
            members = new MemberNodes(this, count);
        }
        return members;
    }

    FormNode child(Object childStep, Shape childShape, @Nullable Object held, @Nullable FieldOutcome outcome) {
        if (depth == DEEPEST) {
            throw Ancestors.tooDeep(this);
        }
        return new FormNode(form, this, childStep, childShape, held, outcome);
    }

    FormNode withNames(String fieldName, String elementId, Constraints declaredConstraints) {
        name = fieldName;
        id = elementId;
        constraints = declaredConstraints;
        return this;
    }
}
