package org.formbind.internal.rendercontext;

import java.util.List;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.shape.KindsShape;
import org.jspecify.annotations.Nullable;

/** A field as templates ask about it. Its getters are promised to templates, though the class is not. */
public final class FieldView {
    private final RenderContext page;
    private final FormNode node;

    public FieldView(RenderContext page, FormNode node) {
        this.page = page;
        this.node = node;
    }

    FormNode node() {
        return node;
    }

    /** The id of its control. */
    public String getId() {
        return node.id();
    }

    public String getName() {
        return node.name();
    }

    public String getLabel() {
        return page.labels().of(node.isKey() ? node : node.rowOrSelf());
    }

    public @Nullable String getHelp() {
        return page.labels().helpOf(node);
    }

    public @Nullable Object getValue() {
        return node.value();
    }

    /** The name of the value's kind; null if its type has none. */
    public @Nullable String getKind() {
        KindsShape.Kind kind = node.content().kind();
        return kind == null ? null : kind.name();
    }

    /** The names of the kinds that a collection's rows can have. */
    public List<String> getKinds() {
        return node.shape().row() == null ? List.of() : node.rows().content().kindNames();
    }

    public boolean isRequired() {
        return node.isRequired();
    }

    public boolean isInvalid() {
        return !node.form().errors().shownAt(node).isEmpty();
    }

    public List<String> getErrors() {
        return node.form().errors().shownAt(node).stream()
                .map(page.labels()::of)
                .toList();
    }
}
