package org.formbind.internal.stock;

import static java.util.Objects.requireNonNullElse;

import java.beans.PropertyEditor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.Build;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.Texts;
import org.formbind.internal.result.FieldEditor;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.BindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.MapBindingResult;
import org.springframework.validation.ObjectError;
import org.thymeleaf.spring6.context.IThymeleafBindStatus;

/**
 * A place as Thymeleaf's own form attributes see a field.
 *
 * @param everything whether the errors below the place count too
 * @param unverified what an editable control shows in place of the value, after a post whose seal could not be verified
 */
public record PlaceStatus(
        Page page,
        Place place,
        boolean everything,
        @Nullable List<String> unverified) implements IThymeleafBindStatus {
    public PlaceStatus(Page page, Place place, boolean everything) {
        this(page, place, everything, null);
    }

    @Override
    public String getPath() {
        return FieldNames.member(place.form().name(), getExpression());
    }

    @Override
    public String getExpression() {
        return place.name();
    }

    @Override
    public @Nullable Object getValue() {
        return !place.is(Build.LIST) ? getDisplayValue() : unverified != null ? unverified : place.value();
    }

    @Override
    public Class<?> getValueType() {
        return place.shape().type();
    }

    @Override
    public @Nullable Object getActualValue() {
        return unverified != null ? getValue() : place.value();
    }

    @Override
    public String getDisplayValue() {
        return unverified != null ? String.join(",", unverified) : Texts.shown(place);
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
                new MapBindingResult(new HashMap<>(), place.form().name());
        errors().forEach(error -> renamed.addError(new FieldError(
                error.getObjectName(),
                getExpression(),
                null,
                false,
                error.getCodes(),
                error.getArguments(),
                error.getDefaultMessage())));
        return renamed;
    }

    @Override
    public @Nullable PropertyEditor getEditor() {
        return FieldEditor.of(
                place.shape(),
                requireNonNullElse(Lineage.errorPath(place), place.name()),
                place.form().editors());
    }

    @Override
    public @Nullable PropertyEditor findEditor(Class<?> valueClass) {
        return getEditor();
    }

    private List<ObjectError> errors() {
        if (!everything) {
            return place.form().errors().shownAt(place);
        }
        List<ObjectError> errors = new ArrayList<>();
        place.form().errors().visit(place, (error, unused) -> errors.add(error));
        return errors;
    }
}
