package org.formbind.internal.rendercontext;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.FormModel;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shape.Sort;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.IEngineContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.spring6.naming.SpringContextVariableNames;
import org.thymeleaf.standard.expression.StandardExpressions;
import org.thymeleaf.standard.expression.VariableExpression;
import org.thymeleaf.util.EvaluationUtils;

/**
 * Resolves a path such as {@code *{lines[0].sku}} to its node, with the variables and the selected object of the
 * current tag.
 */
public final class PathScope {
    private final IEngineContext context;
    private final FormModels forms;
    private final NodeFinder finder;
    private final Map<FormModel, NodeFinder> findersByForm = new HashMap<>(0);
    private final Map<String, FormNode> unselected = new HashMap<>(0);

    private @Nullable EnclosingElements cached;
    private int cachedLevel;

    PathScope(ITemplateContext context, FormModels forms) {
        this.context = (IEngineContext) context;
        this.forms = forms;
        this.finder = new NodeFinder(forms::all);
    }

    public EnclosingElements enclosing() {
        return cached != null && cachedLevel == context.level() ? cached : EnclosingElements.of(context);
    }

    /** Runs a processor, which asks many times what is around it. What it renders in turn is at a deeper level. */
    public void withCachedEnclosing(Runnable processor) {
        EnclosingElements outer = cached;
        int outerLevel = cachedLevel;
        cached = EnclosingElements.of(context);
        cachedLevel = context.level();
        try {
            processor.run();
        } finally {
            cached = outer;
            cachedLevel = outerLevel;
        }
    }

    public FormNode resolve(String path) {
        return resolve(
                FieldPath.isPreprocessed(path) ? FieldPath.preprocessed(path, this::evaluate) : FieldPath.of(path));
    }

    /** For a name or path that an expression gave, which may hold data. A bare name is below the selected object. */
    public FormNode resolveName(String name) {
        FieldPath path = FieldPath.parse(FieldPath.hasExpression(name) ? name : "*{" + name + "}");
        if (!path.isLiteral()) {
            throw new TemplateMistake(
                    Quotes.of(name) + " holds an expression. Give the key itself, as in prices['apple'].");
        }
        return resolve(path);
    }

    /** The node of a row or of a bean or collection in a form; null if the value is none. */
    public @Nullable FormNode holding(@Nullable Object value) {
        FormNode inRow = NodeFinder.inRows(value, enclosing().loop());
        return inRow != null ? inRow : finder.inForms(value);
    }

    /**
     * The form object's own node for a value that was reached through another model attribute, such as a page of its rows. Any other node
     * is returned as it is.
     */
    FormNode inFormObject(FormNode node) {
        FormModel own = formObjectBesides(node);
        Object value = node.value();
        if (own == null || value == null || (node.shape().isLeaf() && node.rowPosition() == null)) {
            return node;
        }
        return requireNonNullElse(
                findersByForm
                        .computeIfAbsent(own, form -> new NodeFinder(() -> List.of(form)))
                        .inForms(value),
                node);
    }

    /** The object of the enclosing form, if the node is part of another attribute that the page's controller does not bind. */
    public @Nullable FormModel formObjectBesides(FormNode node) {
        HtmlForm form = enclosing().form();
        String own = form == null ? null : form.pageState().objectName();
        return own == null
                        || own.equals(node.form().name())
                        || forms.isBound(node.form())
                        || context.getVariable(own) == null
                ? null
                : forms.named(own);
    }

    /** The expression of the innermost {@code th:object}. */
    public static @Nullable String selectionOf(ITemplateContext context) {
        return context.getVariable(SpringContextVariableNames.SPRING_BOUND_OBJECT_EXPRESSION)
                        instanceof VariableExpression selection
                ? selection.getExpression()
                : null;
    }

    /** For the expression of a standard attribute, which may hold data, and may be one that only Spring can follow. */
    public @Nullable FormNode resolveIfPossible(String expression) {
        try {
            FieldPath path = FieldPath.parse(expression);
            return path.isLiteral() ? resolve(path) : null;
        } catch (TemplateMistake e) {
            return null;
        }
    }

    private FormNode resolve(FieldPath path) {
        String variable = path.variable();
        FormNode node = variable != null ? variable(variable) : selected(path);
        for (int i = 0; i < path.steps().size(); i++) {
            FieldPath.Step step = path.steps().get(i);
            node = switch (step.kind()) {
                case MEMBER -> member(node, step.text());
                case LITERAL -> pick(node, step.text());
                case EXPRESSION -> pick(node, evaluate(step.text()));
            };
            if (step.kind() != FieldPath.Kind.MEMBER || !node.shape().isLeaf()) {
                node = inFormObject(node);
            }
        }
        return node;
    }

    /** The form of the selected object, or every form where none is selected. */
    public List<FormModel> forms() {
        return context.hasSelectionTarget() ? List.of(resolve("*{}").form()) : forms.all();
    }

    public @Nullable Object evaluate(String expression) {
        return StandardExpressions.getExpressionParser(context.getConfiguration())
                .parseExpression(context, expression)
                .execute(context);
    }

    /** The result of an expression as text; empty for null. */
    public String textOf(String expression) {
        return Objects.toString(evaluate(expression), "");
    }

    /** For an attribute that holds either a word or an expression that gives one. */
    public String textOrResult(String value) {
        return FieldPath.hasExpression(value) ? textOf(value) : value.strip();
    }

    /** For an attribute that is on by being there, unless it has an expression that is false. */
    public boolean isOn(String value) {
        return value.isBlank() || EvaluationUtils.evaluateAsBoolean(evaluate(value));
    }

    /** The row of a collection at a position or key, present or not. */
    public FormNode row(FormNode collection, @Nullable Object subscript) {
        if (subscript == null) {
            throw new TemplateMistake(
                    "A key or position for " + Ancestors.describe(collection) + " is null. Give it a value.");
        }
        Shape shape = collection.shape();
        if (shape.row() == null && !collection.is(Sort.ANY)) {
            throw new TemplateMistake(Ancestors.describe(collection) + " is a "
                    + shape.type().getSimpleName() + ", which has no entries. Remove the subscript.");
        }
        return collection.rows().pick(subscript, enclosing().form() == null);
    }

    public static boolean isLocal(ITemplateContext context, String variable) {
        return context instanceof IEngineContext engine && engine.isVariableLocal(variable);
    }

    /** As in SpEL, a subscript on a bean picks a property. A fragment may be handed several at once, as in {@code a.b}. */
    private FormNode pick(FormNode parent, @Nullable Object subscript) {
        BeanShape bean = parent.bean();
        if (subscript != null && bean != null && bean.isDeclaredMap()) {
            return member(parent, subscript.toString());
        }
        if (subscript != null && (parent.shape().asBean() != null || parent.is(Sort.ENTRY))) {
            FormNode node = parent;
            for (FieldPath.Step step : FieldPath.parse("*{" + subscript + "}").steps()) {
                node = step.kind() == FieldPath.Kind.LITERAL && node.shape().row() != null
                        ? pick(node, step.text())
                        : member(node, step.text());
            }
            return node;
        }
        FormNode row = row(parent, subscript);
        return row.isMapRow() ? row.content() : row;
    }

    private FormNode member(FormNode node, String name) {
        if (node.is(Sort.KINDS) && node.form().post().unverified() != null) {
            // The page shows a blank object in place of the one that the template was written for.
            node.assumeKindWith(name);
        }
        return switch (node.sort()) {
            case BEAN, KINDS -> {
                BeanShape bean = requireNonNull(node.shape().asBean());
                Property property = bean.property(name);
                if (property == null) {
                    List<String> names =
                            bean.properties().stream().map(Property::name).toList();
                    throw unknown(node, name, "Use one of: " + String.join(", ", names));
                }
                yield node.member(property);
            }
            case ENTRY ->
                switch (name) {
                    case "key" -> node.key();
                    case "value" -> node.content();
                    default -> throw unknown(node, name, "Use key or value");
                };
            case MAP, ANY -> pick(node, name);
            case SCALAR, OPTIONAL, FILE, LIST -> throw unknown(node, name, "End the path there");
        };
    }

    private static TemplateMistake unknown(FormNode node, String name, String fix) {
        return new TemplateMistake(Ancestors.describe(node) + " is a "
                + node.shape().type().getSimpleName() + ", which has no property " + Quotes.of(name) + ". " + fix
                + ".");
    }

    private FormNode variable(String name) {
        Object value = context.getVariable(name);
        if (value instanceof FieldView view) {
            return view.node();
        }
        for (RowLoop loop = enclosing().loop(); loop != null; loop = loop.parent()) {
            if (loop.declaration().variable().equals(name) && loop.row().value() == value) {
                return loop.row();
            }
        }
        if (!isLocal(context, name)) {
            return inFormObject(forms.named(name).root());
        }
        FormNode same = EachLoop.rowOf(context, this, name, value);
        same = same != null ? same : holding(value);
        if (same == null) {
            throw new TemplateMistake(
                    "The variable \"" + name + "\" holds neither a model attribute nor a part of one."
                            + " Repeat over the form's own rows and not over copies, and hand a fragment the row or a property's name.");
        }
        return same;
    }

    private FormNode selected(FieldPath path) {
        String selection = selectionOf(context);
        if (selection == null) {
            boolean named = !path.steps().isEmpty() && path.steps().get(0).kind() == FieldPath.Kind.MEMBER;
            return unselected.computeIfAbsent(named ? path.steps().get(0).text() : "", this::onlyFormWith);
        }
        Object target = context.getSelectionTarget();
        String selected = "${" + selection + "}";
        // A subscript may have been pasted in from data.
        FormNode node = selected.contains("[") ? resolveName(selected) : resolve(FieldPath.of(selected));
        // The variable that th:object named may have been given another value further in.
        return node.value() == target || target == null || target instanceof FieldView
                ? node
                : requireNonNullElse(NodeFinder.inRows(target, enclosing().loop()), node);
    }

    /** A fragment that is rendered alone has lost the {@code th:object} of its page. */
    private FormNode onlyFormWith(String property) {
        List<FormModel> fitting = forms.all().stream()
                .filter(form -> property.isEmpty()
                        || (form.root().bean() != null && form.root().bean().property(property) != null))
                .toList();
        List<FormModel> chosen =
                fitting.size() > 1 ? fitting.stream().filter(forms::isBound).toList() : fitting;
        if (chosen.size() != 1) {
            throw new TemplateMistake(
                    "No object is selected. Put th:object on the form, or start the path with ${attribute.");
        }
        return chosen.get(0).root();
    }
}
