package org.formbind.internal.htmlwriter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.formbind.internal.formtree.Choices;
import org.formbind.internal.formtree.ControlChecks;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.shape.KindsShape;
import org.jspecify.annotations.Nullable;

/** Renders the options of a {@code select}. */
public record SelectMarkup(Control control) {
    /** For a select that the author left empty: the options that are given for it, or those of its type. Null if none are. */
    public @Nullable Markup forEmptySelect(@Nullable Options own) {
        FormNode node = control.node;
        if (own == null && node.declared().asKinds() != null && !ControlChecks.isText(node)) {
            return kinds();
        }
        Options options = own != null ? own : Options.givenFor(control.page, node, SharedOptions.around(control.page));
        options = options != null
                ? options
                : Options.ofType(control.page, node.shape().single());
        return options == null ? null : options(options);
    }

    Markup options(Options options) {
        RenderContext page = control.page;
        Choices choices = control.asSelect();
        Map<String, Options.Item> items = options.itemsFor(page, List.of(control.node), control.formId());
        Markup out = new Markup();
        // With nothing to choose from, a reference that was cleared could never be set again.
        boolean clearable = !options.labels().isEmpty() || items.isEmpty() || choices.takesAnyValue();
        if (!choices.isMany()
                && !items.containsKey("")
                && clearable
                && !(control.node.shape().isBoolean()
                        && control.node.shape().type().isPrimitive())) {
            option(out, choices, new Options.Item("", page.labels().builtIn("none"), ""));
        }
        String group = "";
        for (Options.Item item : items.values()) {
            if (!item.group().equals(group)) {
                closeGroup(out, group);
                group = item.group();
                if (!group.isEmpty()) {
                    out.open("optgroup", "label", group);
                }
            }
            option(out, choices, item);
        }
        return closeGroup(out, group);
    }

    /** The select posts the value's kind, and a new value of that kind has its defaults. */
    Markup kinds() {
        RenderContext page = control.page;
        FormNode node = control.node;
        KindsShape.Kind chosen = node.kind();
        String name = MetadataField.KIND.nameUnder(node.name());
        control.asChooserOfKind(name);
        Map<String, String> labels =
                new LinkedHashMap<>(Map.of("", page.labels().builtIn("none")));
        node.declared()
                .kinds()
                .forEach(kind -> labels.put(kind.name(), page.labels().ofKind(kind)));
        Markup out = new Markup();
        labels.forEach((text, label) -> {
            if (control.isEnabled()) {
                page.recorder().offer(node, control.formId(), MetadataField.KIND.word(), text);
            }
            write(page, out, name, new Options.Item(text, label, ""), text.equals(chosen == null ? "" : chosen.name()));
        });
        return out;
    }

    /** The options for the chosen values that a select's hand-written options lack. */
    public static Markup missingOptions(
            RenderContext page, Choices choices, @Nullable String labelProperty, @Nullable String formId) {
        Markup out = new Markup();
        new Options(Map.of(), Map.of(), labelProperty)
                .itemsFor(page, List.of(choices.node()), formId).values().stream()
                        .filter(item -> !choices.isRendered(item.text()))
                        .forEach(item -> {
                            page.recorder().option(choices, item.text(), false, formId);
                            write(page, out, choices.node().name(), item, choices.contains(item.text()));
                        });
        return out;
    }

    private void option(Markup out, Choices choices, Options.Item item) {
        control.page.recorder().option(choices, item.text(), control.isEnabled(), control.formId());
        write(control.page, out, control.node.name(), item, choices.contains(item.text()));
    }

    private static void write(RenderContext page, Markup out, String name, Options.Item item, boolean selected) {
        String value = page.processed(name, item.text(), "option");
        out.element("option", item.label(), "value", value, "selected", selected ? "" : null);
    }

    private static Markup closeGroup(Markup out, String group) {
        return group.isEmpty() ? out : out.close("optgroup");
    }
}
