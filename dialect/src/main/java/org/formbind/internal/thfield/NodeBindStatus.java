package org.formbind.internal.thfield;

import static java.util.Objects.requireNonNullElse;

import java.beans.PropertyEditor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.ControlTexts;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.result.FieldEditor;
import org.formbind.internal.shape.Shape.Sort;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.BindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.MapBindingResult;
import org.springframework.validation.ObjectError;
import org.thymeleaf.spring6.context.IThymeleafBindStatus;

/**
 * Presents a node to {@code th:field}, {@code th:errors} and {@code #fields}.
 *
 * @param everything whether the errors below the node count too
 * @param unverified what an editable control shows in place of the value, after a post whose seal could not be verified
 */
public record NodeBindStatus(
        RenderContext page,
        FormNode node,
        boolean everything,
        @Nullable List<String> unverified) implements IThymeleafBindStatus {

    @Override
    public String getPath() {
        return FieldNames.member(node.form().name(), getExpression());
    }

    @Override
    public String getExpression() {
        return node.name();
    }

    @Override
    public @Nullable Object getValue() {
        return !node.is(Sort.LIST) ? getDisplayValue() : unverified != null ? unverified : node.value();
    }

    @Override
    public Class<?> getValueType() {
        return node.shape().type();
    }

    @Override
    public @Nullable Object getActualValue() {
        return unverified != null ? getValue() : node.value();
    }

    @Override
    public String getDisplayValue() {
        return unverified != null ? String.join(",", unverified) : ControlTexts.displayed(node);
    }

    @Override
    public boolean isError() {
        return !errors().isEmpty();
    }

    @Override
    public String[] getErrorCodes() {
        return errors().stream().map(ObjectError::getCode).toArray(String[]::new);
    }

    @Override
    public String getErrorCode() {
        return isError() ? getErrorCodes()[0] : "";
    }

    @Override
    public String[] getErrorMessages() {
        return errors().stream().map(page.labels()::of).toArray(String[]::new);
    }

    @Override
    public String getErrorMessage() {
        return isError() ? getErrorMessages()[0] : "";
    }

    @Override
    public String getErrorMessagesAsString(String delimiter) {
        return String.join(delimiter, getErrorMessages());
    }

    /** Thymeleaf asks these for the errors of {@link #getExpression()}, which is a field's name and not Spring's path. */
    @Override
    public Errors getErrors() {
        BindingResult renamed =
                new MapBindingResult(new HashMap<>(), node.form().name());
        for (ObjectError error : errors()) {
            String[] codes = error.getCodes();
            renamed.addError(new FieldError(
                    error.getObjectName(),
                    getExpression(),
                    null,
                    false,
                    codes,
                    error.getArguments(),
                    error.getDefaultMessage()));
        }
        return renamed;
    }

    @Override
    public @Nullable PropertyEditor getEditor() {
        return FieldEditor.of(
                node.shape(),
                requireNonNullElse(Ancestors.errorPath(node), node.name()),
                node.form().display().editors());
    }

    @Override
    public @Nullable PropertyEditor findEditor(Class<?> valueClass) {
        return getEditor();
    }

    private List<ObjectError> errors() {
        if (!everything) {
            return node.form().errors().shownAt(node);
        }
        List<ObjectError> errors = new ArrayList<>();
        node.form().errors().visit(node, (error, unused) -> errors.add(error));
        return errors;
    }
}
