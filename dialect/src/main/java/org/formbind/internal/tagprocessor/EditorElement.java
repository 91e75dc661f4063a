package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.htmlwriter.EditorRenderer;
import org.formbind.internal.htmlwriter.EditorSettings;
import org.formbind.internal.htmlwriter.Options;
import org.formbind.internal.htmlwriter.PropertySelection;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.rendercontext.ScriptPermissions;
import org.formbind.internal.shape.ListShape;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/**
 * {@code <bind:editor>}, {@code <bind:dictionary>}, {@code <bind:list>} and {@code <bind:checkboxes>}: each renders
 * whole fields, with their labels and errors.
 */
enum EditorElement {
    EDITOR,
    DICTIONARY,
    LIST,
    CHECKBOXES;

    void apply(RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        EditorAttributes attributes = new EditorAttributes(page, tag);
        attributes.checkSpelling();
        FormNode node = page.scope().resolve(requireNonNullElse(attributes.text("field"), "*{}"));
        String keyLabel = attributes.text("key-label");
        if (this == DICTIONARY || this == LIST || attributes.text("keys") != null || keyLabel != null) {
            RowsAttribute.check(node, this != LIST);
        }
        if (keyLabel != null) {
            page.labels().labelKeysBy(node, keyLabel);
        }
        boolean disabled = attributes.isOn("disabled");
        if (this == CHECKBOXES && attributes.text("options") != null) {
            node.renderAs(List.class);
        }
        EditorRenderer editor = new EditorRenderer(page, settingsFor(node, attributes));
        Supplier<EditorRenderer.OuterElement> rendering = () -> editor.renderOutermost(node, attributes.text("label"));
        EditorRenderer.OuterElement outer = disabled ? page.recorder().whileDisabled(rendering) : rendering.get();
        // Only a fieldset disables what is inside it, and no other wrapper has a form attribute.
        String element = disabled ? "fieldset" : outer.element();
        Set<String> consumed = attributes.consumed();
        if (!element.equals("fieldset")) {
            consumed.add("form");
        }
        Map<String, String> own = new LinkedHashMap<>();
        if (!outer.cssClass().isEmpty()) {
            own.put("class", outer.cssClass());
        }
        if (disabled) {
            own.put("disabled", "");
        }
        new ElementReplacement(element, own, OutsideForms.addStateSoFar(page, editor.content()))
                .replace(page, tag, consumed, handler);
    }

    private EditorSettings settingsFor(FormNode node, EditorAttributes attributes) {
        RenderContext page = attributes.page();
        return new EditorSettings(
                Tags.locationOf(attributes.tag()),
                features(attributes),
                Options.in(page, attributes.text("options"), attributes.text(Options.LABEL_ATTRIBUTE)),
                keys(page, attributes.text("keys")),
                PropertySelection.of(node, attributes::text),
                ScriptPermissions.of(Tags.own(page, attributes.tag(), "allow")),
                attributes.text("form"),
                attributes.forControls());
    }

    private Set<EditorSettings.Feature> features(EditorAttributes attributes) {
        String layout = attributes.text("layout");
        if (layout != null && !layout.equals("table")) {
            throw new TemplateMistake(
                    "There is no layout " + Quotes.of(layout) + ". Write table, or leave the attribute out.");
        }
        boolean locked = attributes.isOn("disabled") || attributes.isOn("readonly");
        Set<EditorSettings.Feature> features = EnumSet.allOf(EditorSettings.Feature.class);
        features.removeIf(feature -> !switch (feature) {
            case TABLES -> layout != null;
            case READ_ONLY -> attributes.isOn("readonly");
            case EDITABLE -> !locked && attributes.isOn("editable");
            case COPYABLE -> !locked && attributes.isOn("copyable");
            case BOXES -> this == CHECKBOXES;
            case ROWS -> this == LIST;
        });
        return features;
    }

    private static @Nullable List<?> keys(RenderContext page, @Nullable String expression) {
        if (expression == null) {
            return null;
        }
        Object keys = page.scope().evaluate(expression);
        if (!(keys instanceof Map || keys instanceof Iterable || ObjectUtils.isArray(keys))) {
            throw new TemplateMistake("The keys are "
                    + (keys == null ? "null" : "a " + keys.getClass().getSimpleName())
                    + ". Give a collection or an array.");
        }
        return ListShape.elementsOf(keys instanceof Map<?, ?> map ? map.keySet() : keys);
    }
}
