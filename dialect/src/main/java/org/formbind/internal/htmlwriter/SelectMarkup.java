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
import org.formbind.internal.state.RenderedField;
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
            option(out, choices, "", page.labels().builtIn("none"));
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
            option(out, choices, item.text(), item.label());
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
        RenderedField sealed = control.isEnabled() ? page.recorder().sealedField(node, control.formId()) : null;
        Map<String, String> labels =
                new LinkedHashMap<>(Map.of("", page.labels().builtIn("none")));
        node.declared()
                .kinds()
                .forEach(kind -> labels.put(kind.name(), page.labels().ofKind(kind)));
        Markup out = new Markup();
        labels.forEach((text, label) -> {
            if (sealed != null) {
                sealed.open(MetadataField.KIND.word()).offered().addOption(text);
            }
            boolean selected = text.equals(chosen == null ? "" : chosen.name());
            out.open("option", "value", page.processed(name, text, "option"), "selected", selected ? "" : null)
                    .text(label)
                    .close("option");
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
                            write(page, out, choices, item.text(), item.label());
                        });
        return out;
    }

    private void option(Markup out, Choices choices, String text, String label) {
        control.page.recorder().option(choices, text, control.isEnabled(), control.formId());
        write(control.page, out, choices, text, label);
    }

    private static void write(RenderContext page, Markup out, Choices choices, String text, String label) {
        out.open(
                        "option",
                        "value",
                        page.processed(choices.node().name(), text, "option"),
                        "selected",
                        choices.contains(text) ? "" : null)
                .text(label)
                .close("option");
    }

    private static Markup closeGroup(Markup out, String group) {
        return group.isEmpty() ? out : out.close("optgroup");
    }
}
