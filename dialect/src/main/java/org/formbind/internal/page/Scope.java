package org.formbind.internal.page;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.formbind.internal.place.AuthorMistake;
import org.formbind.internal.place.Form;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.IEngineContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.spring6.naming.SpringContextVariableNames;
import org.thymeleaf.standard.expression.StandardExpressions;
import org.thymeleaf.standard.expression.VariableExpression;

/** Finds the place that a path means at the current point of the template. */
public final class Scope {
    private final ITemplateContext context;
    private final Forms forms;
    private final Map<String, Place> unselected = new HashMap<>(0);

    Scope(ITemplateContext context) {
        this.context = context;
        this.forms = new Forms(context);
    }

    public Place resolve(String path) {
        return resolve(FieldPath.of(path));
    }

    /** For the expression of a standard attribute, which may hold data, and may be one that only Spring can follow. */
    public @Nullable Place resolveIfPossible(String expression) {
        try {
            return resolve(FieldPath.parse(expression));
        } catch (AuthorMistake e) {
            return null;
        }
    }

    private Place resolve(FieldPath path) {
        String variable = path.variable();
        Place place = variable != null ? variable(variable) : selected(path);
        for (FieldPath.Step step : path.steps()) {
            place = switch (step.kind()) {
                case MEMBER -> member(place, step.text());
                case LITERAL -> pick(place, step.text());
                case EXPRESSION -> pick(place, evaluate(step.text()));
            };
        }
        return place;
    }

    /** The form of the selected object, or every form where none is selected. */
    public List<Form> forms() {
        return context.hasSelectionTarget() ? List.of(resolve("*{}").form()) : forms.all();
    }

    public @Nullable Object evaluate(String expression) {
        return StandardExpressions.getExpressionParser(context.getConfiguration())
                .parseExpression(context, expression)
                .execute(context);
    }

    /** The row of a collection at a position or key, present or not. */
    public Place row(Place collection, @Nullable Object subscript) {
        if (subscript == null) {
            throw new AuthorMistake(
                    "A key or position for " + Lineage.describe(collection) + " is null. Give it a value.");
        }
        Shape shape = collection.shape();
        if (!(shape instanceof MapShape || shape instanceof ListShape || shape instanceof AnyShape)) {
            throw new AuthorMistake(Lineage.describe(collection) + " is a "
                    + shape.type().getSimpleName() + ", which has no entries. Remove the subscript.");
        }
        return collection.rows().pick(subscript, context.getVariable(HtmlForm.VARIABLE) == null);
    }

    public static boolean isLocal(ITemplateContext context, String variable) {
        return context instanceof IEngineContext engine && engine.isVariableLocal(variable);
    }

    private Place pick(Place collection, @Nullable Object subscript) {
        Place row = row(collection, subscript);
        return row.isMapRow() ? row.content() : row;
    }

    private Place member(Place place, String name) {
        Shape shape = place.shape();
        Property property = shape instanceof BeanShape bean ? bean.property(name) : null;
        if (property != null) {
            return place.member(property);
        }
        if (shape instanceof EntryShape && (name.equals("key") || name.equals("value"))) {
            return name.equals("key") ? place.key() : place.content();
        }
        if (shape instanceof MapShape || shape instanceof AnyShape) {
            return pick(place, name);
        }
        String choices = shape instanceof BeanShape bean
                ? "Use one of: "
                        + bean.properties().stream().map(Property::name).collect(Collectors.joining(", "))
                : shape instanceof EntryShape ? "Use key or value" : "End the path there";
        throw new AuthorMistake(Lineage.describe(place) + " is a "
                + shape.type().getSimpleName() + ", which has no property \"" + name + "\". " + choices + ".");
    }

    private Place variable(String name) {
        Object value = context.getVariable(name);
        Loop innermost = Loop.current(context);
        for (Loop loop = innermost; loop != null; loop = loop.parent()) {
            if (loop.site().variable().equals(name) && loop.row().value() == value) {
                return loop.row();
            }
        }
        if (!isLocal(context, name)) {
            return forms.named(name).root();
        }
        Place same = Aliases.find(value, innermost, forms::all);
        if (same == null) {
            throw new AuthorMistake(
                    "The variable \"" + name
                            + "\" is neither a model attribute nor a row. Repeat with the list or dictionary"
                            + " attribute in place of th:each, and hand a fragment the row itself or select the object with th:object.");
        }
        return same;
    }

    private Place selected(FieldPath path) {
        if (!(context.getVariable(SpringContextVariableNames.SPRING_BOUND_OBJECT_EXPRESSION)
                instanceof VariableExpression selection)) {
            return unselected.computeIfAbsent(
                    path.steps().isEmpty() ? "" : path.steps().get(0).text(), this::onlyFormWith);
        }
        Object target = context.getSelectionTarget();
        String selected = "${" + selection.getExpression() + "}";
        // A subscript may have been pasted in from data.
        Place place = resolve(selected.contains("[") ? FieldPath.parse(selected) : FieldPath.of(selected));
        // The variable that th:object named may have been given another value further in.
        return place.value() == target || target == null
                ? place
                : requireNonNullElse(Aliases.find(target, Loop.current(context), List::of), place);
    }

    /** A fragment that is rendered alone has lost the {@code th:object} of its page. */
    private Place onlyFormWith(String property) {
        List<Form> fitting = forms.all().stream()
                .filter(form -> property.isEmpty()
                        || (form.root().shape() instanceof BeanShape bean && bean.property(property) != null))
                .toList();
        List<Form> chosen =
                fitting.size() > 1 ? fitting.stream().filter(forms::isBound).toList() : fitting;
        if (chosen.size() != 1) {
            throw new AuthorMistake(
                    "No object is selected. Put th:object on the form, or start the path with ${attribute.");
        }
        return chosen.get(0).root();
    }
}
