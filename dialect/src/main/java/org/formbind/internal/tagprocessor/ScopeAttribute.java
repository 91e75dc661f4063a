package org.formbind.internal.tagprocessor;

import java.util.Locale;
import java.util.Objects;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.htmlwriter.Options;
import org.formbind.internal.htmlwriter.SharedOptions;
import org.formbind.internal.rendercontext.FieldPath;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.theme.Theme;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.util.EvaluationUtils;

/** The attributes that apply to everything inside their element, such as {@code bind:theme} and {@code bind:merge}. */
final class ScopeAttribute extends TagAttribute {
    static final String MERGE = "formbindMerge";
    /** Set on a control that may post any value. */
    static final String ALLOWED = "formbindAllowed";

    /** After {@code th:object} and {@code th:with}, and before the tags that read them. */
    private static final int AFTER_WITH = 650;
    /** After the processors of forms, lists, editors and controls. */
    private static final int LAST = 1950;

    private final Kind kind;

    enum Kind {
        MERGE,
        THEME,
        OPTIONS,
        OPTIONAL,
        ADDRESS,
        ALLOW
    }

    ScopeAttribute(String prefix, Kind kind) {
        super(
                prefix,
                kind.name().toLowerCase(Locale.ROOT),
                kind == Kind.ALLOW || kind == Kind.ADDRESS ? LAST : AFTER_WITH);
        this.kind = kind;
    }

    @Override
    boolean isOurs(ITemplateContext context, String value) {
        return switch (kind) {
            case MERGE -> value.matches("|true|false") || FieldPath.hasExpression(value);
            case THEME -> Theme.isBuiltIn(value) || FieldPath.hasExpression(value);
            case OPTIONS, OPTIONAL -> FieldPath.hasExpression(value);
            case ADDRESS -> value.contains("@{");
            case ALLOW -> value.matches("((add|remove|move|rename|any)[, ]*)*");
        };
    }

    @Override
    void apply(RenderContext page, IProcessableElementTag tag, String value, IElementTagStructureHandler handler) {
        switch (kind) {
            case MERGE -> {
                boolean merges = value.isBlank()
                        || EvaluationUtils.evaluateAsBoolean(page.scope().evaluate(value));
                handler.setLocalVariable(MERGE, merges);
                if (!Tags.name(tag).equals("form")) {
                    page.htmlForm().pageState().setMerges(merges);
                }
            }
            case THEME ->
                handler.setLocalVariable(
                        Theme.VARIABLE,
                        Theme.of(page)
                                .with(
                                        page,
                                        FieldPath.hasExpression(value)
                                                ? Objects.toString(page.scope().evaluate(value), "")
                                                : value));
            case OPTIONS -> {
                if (Tags.name(tag).equals("select") && !SharedOptions.isNamed(value)) {
                    handler.setAttribute("options", Markup.escape(value));
                } else {
                    handler.setLocalVariable(
                            SharedOptions.VARIABLE,
                            SharedOptions.of(page, value, Tags.attributesOf(tag).apply(Options.LABEL_ATTRIBUTE)));
                    handler.removeAttribute(Options.LABEL_ATTRIBUTE);
                }
            }
            case OPTIONAL -> page.scope().resolve(value).makeOptional();
            case ADDRESS ->
                page.htmlForm()
                        .pageState()
                        .addTarget(String.valueOf(page.scope().evaluate(value)), true);
            case ALLOW -> {
                if (Tags.name(tag).matches("input|select|textarea")) {
                    handler.setLocalVariable(ALLOWED, true);
                }
            }
        }
    }
}
