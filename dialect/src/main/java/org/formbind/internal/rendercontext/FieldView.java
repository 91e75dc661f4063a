package org.formbind.internal.rendercontext;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.formbind.internal.formtree.Constraints;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.shape.KindsShape;
import org.jspecify.annotations.Nullable;

/** A field as templates ask about it. Its getters are promised to templates, though the class is not. */
public final class FieldView {
    private final RenderContext page;
    private final FormNode formNode;

    public FieldView(RenderContext page, FormNode formNode) {
        this.page = page;
        this.formNode = formNode;
    }

    FormNode formNode() {
        return formNode;
    }

    /** The id of its control. */
    public String getId() {
        return formNode.id();
    }

    public String getName() {
        return formNode.name();
    }

    public String getLabel() {
        return page.labels()
                .of(formNode.isPartOfMapRow() && !formNode.isKey() ? requireNonNull(formNode.parent()) : formNode);
    }

    public @Nullable String getHelp() {
        return page.labels().helpOf(formNode);
    }

    public @Nullable Object getValue() {
        return formNode.value();
    }

    /** The name of the value's kind; null if its type has none. */
    public @Nullable String getKind() {
        KindsShape.Kind kind = formNode.content().kind();
        return kind == null ? null : kind.name();
    }

    /** The names of the kinds that a collection's rows can have. */
    public List<String> getKinds() {
        return formNode.shape().row() == null
                ? List.of()
                : formNode.rows().content().kinds().stream()
                        .map(KindsShape.Kind::name)
                        .toList();
    }

    public boolean isRequired() {
        Constraints constraints = formNode.constraints();
        return constraints.refusesBlank(formNode.shape().type() == String.class) || constraints.mustBeTrue();
    }

    public boolean isInvalid() {
        return !formNode.form().errors().shownAt(formNode).isEmpty();
    }

    public List<String> getErrors() {
        return formNode.form().errors().shownAt(formNode).stream()
                .map(page.labels()::of)
                .toList();
    }
}
