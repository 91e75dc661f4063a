package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNullElse;

import java.util.Objects;
import java.util.function.Consumer;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.RenderedField;
import org.formbind.internal.state.RenderedTrees;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** Notes for a seal what a control offers that has no {@code bind:field}: one with {@code th:field}, or one written by hand. */
final class PlainControls {
    /** Set on an {@code input} or {@code textarea} with {@code bind:field}, which notes its own offer. */
    static final String RENDERED_BY_FORMBIND = "formbindOwnControl";

    /** Set on a control with {@code th:field}. Thymeleaf writes a marker beside it that no processor sees. */
    static final String RENDERED_BY_THYMELEAF = "formbindThymeleafControl";

    private static final String SELECT = "formbindSealedSelect";

    private final RenderContext page;

    /** Takes the text of a read-only textarea or of an option with no value, once that is rendered. */
    private @Nullable Consumer<String> waitingForText;

    private PlainControls(RenderContext page) {
        this.page = page;
    }

    static PlainControls of(RenderContext page) {
        return page.singleton(PlainControls.class, PlainControls::new);
    }

    static boolean isInSelect(ITemplateContext context) {
        return context.getVariable(SELECT) != null;
    }

    void control(IProcessableElementTag tag, IElementTagStructureHandler handler) {
        String name = requireNonNullElse(Tags.plain(tag, "name"), "");
        if (name.isEmpty()
                || FieldNames.isReserved(name)
                || name.endsWith(MetadataField.KIND.word())
                || Tags.plain(tag, "disabled") != null
                || page.context().getVariable(RENDERED_BY_FORMBIND) != null
                || !page.recorder().recordsOffers()) {
            return;
        }
        String type = Tags.controlType(tag);
        String value = ExactText.inManyLines(
                requireNonNullElse(Tags.plain(tag, "value"), type.matches("checkbox|radio") ? "on" : ""));
        RenderedField root = page.recorder().statePart(Tags.plain(tag, "form")).root();
        if (name.length() > 1 && name.startsWith("_") && type.equals("hidden")) {
            open(root, name.substring(1)).addFlag(FieldFlag.CLEARABLE);
        } else if (name.length() > 1 && name.startsWith("!") && type.equals("hidden")) {
            open(root, name.substring(1)).offered().addOption(value);
        } else if (name.endsWith('.' + FieldNames.INDEX)) {
            RenderedField collection =
                    open(root, name.substring(0, name.lastIndexOf('.'))).addFlag(FieldFlag.LISTED);
            if (!value.isEmpty()) {
                String token = RowTokens.inIndex(value);
                collection.open(token).asRow(RowTokens.position(token), RowTokens.position(token));
            }
        } else {
            RenderedField field = open(root, name);
            recordOffer(field, type, value, Tags.plain(tag, "readonly") != null);
            if (type.equals("select")) {
                handler.setLocalVariable(SELECT, field);
            }
            boolean takesSeveral =
                    type.equals("checkbox") || (type.equals("select") && Tags.plain(tag, "multiple") != null);
            if (!takesSeveral && type.matches("select|radio|submit|button")) {
                field.addFlag(FieldFlag.SINGLE_CHOICE);
            } else if (takesSeveral && page.context().getVariable(RENDERED_BY_THYMELEAF) != null) {
                field.addFlag(FieldFlag.CLEARABLE);
            }
        }
    }

    void option(IProcessableElementTag tag) {
        if (page.context().getVariable(SELECT) instanceof RenderedField select && !OptionTag.isDisabled(page, tag)) {
            String value = Tags.plain(tag, "value");
            if (value != null) {
                select.offered().addOption(ExactText.inManyLines(value));
            } else {
                waitingForText = text -> select.offered().addOption(text.strip().replaceAll("\\s+", " "));
            }
        }
    }

    void acceptText(String text) {
        if (waitingForText != null) {
            waitingForText.accept(text);
            waitingForText = null;
        }
    }

    private void recordOffer(RenderedField field, String type, String value, boolean readonly) {
        boolean allowed = Objects.equals(page.context().getVariable(ScopeAttributes.ALLOWED), true);
        if (allowed
                || type.matches("file|range|color")
                || (!readonly && !type.matches("hidden|checkbox|radio|select|submit|button|reset|image"))) {
            field.addFlag(FieldFlag.FREE);
        } else if (type.matches("checkbox|radio|submit|button")) {
            field.offered().addOption(value);
        } else if (type.equals("textarea") && !field.is(FieldFlag.RECORDED_BY_TAG)) {
            waitingForText = text ->
                    page.recorder().lock(field, ExactText.inManyLines(text).replaceFirst("^\n", ""));
        } else if (!field.is(FieldFlag.RECORDED_BY_TAG) && !type.matches("select|reset|image")) {
            page.recorder().lock(field, type.equals("hidden") ? value : value.replace("\n", ""));
        }
    }

    /** A name that is no path may still be the key of a root map. */
    private static RenderedField open(RenderedField root, String name) {
        RenderedField rendered = RenderedTrees.open(root, name);
        return rendered != null ? rendered : root.open(name);
    }
}
