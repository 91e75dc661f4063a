package org.formbind.internal.htmlwriter;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.ChildNodes;
import org.formbind.internal.formtree.ControlChecks;
import org.formbind.internal.formtree.ControlTexts;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.rendercontext.HtmlForm;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.rendercontext.ScriptPermissions;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.text.TextCodec;
import org.formbind.internal.theme.BuiltInTheme;
import org.formbind.internal.theme.FragmentCall;
import org.formbind.internal.theme.Theme;
import org.formbind.internal.theme.ThemeElement;
import org.jspecify.annotations.Nullable;

/**
 * Renders an editor element: it picks the markup for each node by its type. The outermost element is returned apart,
 * to take the author's attributes.
 */
public final class EditorRenderer {
    final RenderContext page;
    final EditorSettings settings;
    final Theme theme;
    final BuiltInTheme builtIn;
    final Markup out = new Markup();
    final FieldMarkup fields;
    final @Nullable SharedOptions sharedOptions;
    /** The row templates that are being rendered, one inside the other. */
    final Set<String> openTemplates = new HashSet<>(0);

    private @Nullable FormNode outermost;
    private @Nullable OuterElement outer;
    private int depth;

    /** The outermost element. */
    public record OuterElement(String element, String cssClass) {}

    public EditorRenderer(RenderContext page, EditorSettings settings) {
        this.page = page;
        this.settings = settings;
        this.theme = Theme.of(page);
        this.builtIn = theme.builtIn();
        this.sharedOptions = SharedOptions.around(page);
        this.fields = new FieldMarkup(this);
    }

    /** Renders a node, and returns the element that goes around {@link #content()}. */
    public OuterElement renderOutermost(FormNode node, @Nullable String label) {
        outermost = node;
        if (label != null) {
            page.shown().setLabel(node, label);
        }
        render(node, new Markup().text(label != null ? label : page.labels().of(node.rowOrSelf())));
        return requireNonNullElse(outer, new OuterElement("div", "bind-bean"));
    }

    public Markup content() {
        return out;
    }

    /** Whether the rows of a collection get a copy button. A copy of a map's row needs a key that can be edited. */
    boolean offersCopies(FormNode collection) {
        return settings.has(EditorSettings.Feature.COPYABLE)
                && page.htmlForm().isClaimed(HtmlForm.Once.LISTED, collection)
                && (!collection.rows().isMap() || settings.has(EditorSettings.Feature.EDITABLE));
    }

    boolean isOutermost(FormNode node) {
        return node.equals(outermost);
    }

    void render(FormNode node, Markup label) {
        if (node.property() != null && settings.selection().optional().contains(node.propertyPath())) {
            node.makeOptional();
        }
        if (isSingle(node)) {
            fields.renderWrapped(node, label);
        } else if (replacementFor(node) != null) {
            group("bind-bean", node, label, () -> members(node));
        } else {
            boolean editable = settings.has(EditorSettings.Feature.EDITABLE);
            switch (node.sort()) {
                case SCALAR, OPTIONAL, FILE, ANY, KINDS -> fields.renderWrapped(node, label);
                case BEAN -> bean(node, label);
                case LIST -> new CollectionMarkup(this, node, null).render(label);
                case MAP -> new CollectionMarkup(this, node, isOutermost(node) ? settings.keys() : null).render(label);
                case ENTRY ->
                    group("bind-entry", node, label, () -> new RowMarkup(this, node, editable).render(new Markup()));
            }
        }
    }

    private void bean(FormNode node, Markup label) {
        if (node.parent() == null) {
            open("div", "bind-bean");
            members(node);
            close("div");
        } else if (!endsRecursion(node)) {
            group("bind-bean", node, label, () -> members(node));
        }
    }

    /** Renders the properties of a bean. A null one is rendered blank, unless its type is recursive and would never end. */
    void members(FormNode bean) {
        String replacement = replacementFor(bean);
        if (replacement == null && endsRecursion(bean)) {
            return;
        }
        Ancestors.checkNoCycle(bean);
        ErrorMessages.at(page, bean).renderParagraph(out, builtIn);
        if (replacement != null) {
            out.rendered(FragmentCall.control(page, replacement, bean));
        }
        hidden().kind(bean);
        for (FormNode member : replacement == null ? membersOf(bean) : List.<FormNode>of()) {
            if (member.mapping().version()) {
                out.add(fields.hiddenInput(member));
            } else {
                render(member, new Markup().text(page.labels().of(member)));
            }
        }
    }

    /** The properties to render, in their order. */
    List<FormNode> membersOf(FormNode bean) {
        List<Property> chosen = settings.selection()
                .chosenOf(bean.propertyPath(), requireNonNull(bean.shape().asBean()));
        if (chosen != null) {
            return chosen.stream().map(bean::member).toList();
        }
        List<FormNode> members = new ArrayList<>(ChildNodes.of(bean));
        members.removeIf(member -> EntityMarkup.isFilledInByJpa(bean, requireNonNull(member.property())));
        return members;
    }

    /** Renders a legend and a body, or has the theme's fragment do it. */
    void group(String cssClass, FormNode node, Markup label, Runnable body) {
        if (theme.has("group")) {
            renderFragment(
                    "group",
                    node,
                    Map.of("class", cssClass),
                    Map.of("", unused -> out.capture(body), "label", unused -> label.toString()));
            return;
        }
        open(builtIn.tagName(ThemeElement.GROUP), BuiltInTheme.join(cssClass, builtIn.classes(ThemeElement.GROUP)));
        out.open(builtIn, ThemeElement.LEGEND).add(label).close(builtIn, ThemeElement.LEGEND);
        fields.help(node);
        body.run();
        close(builtIn.tagName(ThemeElement.GROUP));
    }

    /** Renders a fragment of the theme, which has to render its content. */
    void renderFragment(
            String name,
            FormNode node,
            Map<String, String> rootAttributes,
            Map<String, Function<Map<String, String>, String>> contents) {
        boolean[] rendered = {false};
        Map<String, Function<Map<String, String>, String>> watched = new HashMap<>(contents);
        watched.computeIfPresent("", (unused, content) -> attributes -> {
            rendered[0] = true;
            return content.apply(attributes);
        });
        if (depth++ == 0) {
            outer = new OuterElement("div", "");
        }
        out.rendered(new FragmentCall(name, node, rootAttributes, watched).render(page, Map.of()));
        depth--;
        if (contents.containsKey("") && !rendered[0]) {
            throw new TemplateMistake(
                    "The theme's fragment \"" + name + "\" leaves out what it wraps. Put a content element into it.");
        }
    }

    void open(String element, String cssClass) {
        if (depth++ == 0) {
            outer = new OuterElement(element, cssClass);
        } else {
            out.open(element, "class", cssClass);
        }
    }

    void close(String element) {
        if (--depth > 0) {
            out.close(element);
        }
    }

    HiddenFields hidden() {
        return new HiddenFields(page, out, settings.formId());
    }

    /** The hidden fields of a row, which is listed unless the author gave the keys. */
    void hiddenFieldsOf(FormNode row) {
        if (page.htmlForm().isClaimed(HtmlForm.Once.LISTED, row.owner())
                && row.place().isListed()) {
            hidden().row(row, isOutermost(row.owner()) ? settings.allowed() : ScriptPermissions.NONE);
        } else {
            hidden().writeForAncestors(row);
        }
    }

    /** The theme's fragment for the node's control, unless that very fragment asks for the usual one. */
    @Nullable
    String replacementFor(FormNode node) {
        String fragment = theme.controlFor(node);
        return fragment == null || FragmentCall.isOpen(page, fragment, node) ? null : fragment;
    }

    /** What the author gave to choose from at a node; null if nothing. */
    @Nullable
    Options optionsFor(FormNode node) {
        boolean own = settings.options() != null
                && !node.isKey()
                && (settings.has(EditorSettings.Feature.BOXES)
                        || node.propertyPath().equals(settings.selection().base()));
        return own ? settings.options() : Options.givenFor(page, node, sharedOptions);
    }

    /** Whether the node refers to entities that others refer to as well. Those are chosen here, and not edited. */
    boolean isShared(FormNode node) {
        BeanShape bean = node.shape().single().asBean();
        return node.mapping().shared()
                && bean != null
                && settings.selection().chosenOf(node.propertyPath(), bean) == null;
    }

    /** Whether one control holds the node. */
    boolean isSingle(FormNode node) {
        return switch (node.sort()) {
            case SCALAR, OPTIONAL, FILE, ANY, KINDS -> true;
            case BEAN -> node.parent() != null && isReference(node, requireNonNull(node.bean()));
            case LIST -> ControlChecks.isFiles(node);
            case MAP, ENTRY -> false;
        };
    }

    /** An entity is a reference where the application converts it, unless it is a row. */
    private boolean isReference(FormNode node, BeanShape bean) {
        TextCodec codec = bean.codec();
        boolean converted = (codec != null && codec.isCustomBothWays()) || ControlTexts.editorOf(node, bean) != null;
        return (converted && (node.rowPosition() == null || bean.id() == null))
                || isShared(node)
                || optionsFor(node) != null;
    }

    private static boolean endsRecursion(FormNode bean) {
        Predicate<FormNode> isAlike =
                above -> above.declared().type() == bean.declared().type();
        return bean.value() == null
                && Ancestors.of(bean).stream().filter(isAlike).count() > 1
                && (bean.rowPosition() == null || bean.kind() == null);
    }
}
