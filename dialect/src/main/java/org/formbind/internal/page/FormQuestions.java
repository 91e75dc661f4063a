package org.formbind.internal.page;

import org.formbind.internal.place.Place;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;

/** The expression object {@code #formbind}. Its methods are promised to templates, though the class is not. */
public final class FormQuestions {
    static final String NAME = "formbind";

    private final ITemplateContext context;

    FormQuestions(ITemplateContext context) {
        this.context = context;
    }

    /** A field by its name below the selected object, or by a whole path. */
    public FieldView field(String name) {
        Page page = Page.of(context);
        return new FieldView(page, page.scope().resolveName(name));
    }

    /** The name of the kind of a row, or of another value in a form. */
    public @Nullable String kind(@Nullable Object value) {
        Page page = Page.of(context);
        Place place = page.scope().holding(value);
        return place == null ? null : new FieldView(page, place).getKind();
    }
}
