package org.formbind.test;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.htmlunit.ScriptException;
import org.htmlunit.html.DomElement;
import org.htmlunit.html.DomNode;
import org.htmlunit.html.HtmlButton;
import org.htmlunit.html.HtmlCheckBoxInput;
import org.htmlunit.html.HtmlElement;
import org.htmlunit.html.HtmlFileInput;
import org.htmlunit.html.HtmlInput;
import org.htmlunit.html.HtmlOption;
import org.htmlunit.html.HtmlRadioButtonInput;
import org.htmlunit.html.HtmlSelect;
import org.htmlunit.html.HtmlTextArea;

/**
 * What a person can do with the controls of one name.
 *
 * @param below the fields at and below that name
 */
record Controls(Tab tab, String name, List<HtmlElement> below) {
    static HtmlElement usable(HtmlElement control, String what) {
        for (DomNode at = control; at instanceof HtmlElement element; at = at.getParentNode()) {
            if (element.hasAttribute("disabled") || element.hasAttribute("hidden")) {
                throw new AssertionError(
                        "\"" + what + "\" is " + (element.hasAttribute("disabled") ? "disabled." : "hidden."));
            }
        }
        return control;
    }

    static void click(DomElement element) {
        try {
            element.click();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (ScriptException e) {
            throw scriptFailure(e);
        }
    }

    static AssertionError scriptFailure(ScriptException cause) {
        return new AssertionError(
                "A script of the page failed in HtmlUnit, which lacks much of today's JavaScript."
                        + " Use withoutScript(), or test this page in a real browser. " + cause.getMessage(),
                cause);
    }

    static String valueOf(HtmlElement control) {
        if (control instanceof HtmlSelect select) {
            return select.getSelectedOptions().stream()
                    .map(HtmlOption::getValueAttribute)
                    .findFirst()
                    .orElse("");
        }
        return control instanceof HtmlTextArea area
                ? area.getText()
                : control instanceof HtmlInput input ? input.getValue() : control.getAttribute("value");
    }

    /** HtmlUnit reads a time control on a twelve-hour clock with no seconds, and would post 18:45 as a blank. Such a control becomes a text box. */
    static HtmlInput keepingItsTime(HtmlInput control) {
        String text = control.getRawValue();
        if (!control.getAttribute("type").equals("time") || text.equals(control.getValue())) {
            return control;
        }
        HtmlInput box = control.changeType("text", true);
        box.setValue(text);
        return box;
    }

    static boolean takesText(HtmlElement control) {
        return control instanceof HtmlTextArea
                || (control instanceof HtmlInput
                        && !control.getAttribute("type").matches("hidden|checkbox|radio|file|submit|button"));
    }

    String nameByLabel(String label) {
        List<HtmlElement> visible = below.stream().filter(Controls::isVisible).toList();
        List<String> found = visible.stream()
                .filter(control -> labelOf(control).equals(label))
                .map(control -> control.getAttribute("name"))
                .distinct()
                .toList();
        if (found.size() > 1) {
            throw new AssertionError(
                    "Several controls have the label \"" + label + "\": " + found + ". Pick the row first.");
        }
        if (found.isEmpty()) {
            throw new AssertionError("No control has the label \"" + label + "\". There are: "
                    + visible.stream().map(this::labelOf).distinct().toList());
        }
        return found.get(0);
    }

    void type(String text) {
        HtmlElement control = one("text box", Controls::takesText);
        if (control.hasAttribute("readonly")) {
            throw new AssertionError("\"" + name + "\" is read-only.");
        }
        String most = control.getAttribute("maxlength");
        if (!most.isEmpty() && text.length() > Integer.parseInt(most)) {
            throw new AssertionError("\"" + name + "\" takes no more than " + most + " characters.");
        }
        if (control.getAttribute("type").equals("number") && !text.matches("|-?\\d*\\.?\\d+([eE][+-]?\\d+)?")) {
            throw new AssertionError("\"" + name + "\" takes only a number.");
        }
        if (control instanceof HtmlTextArea area) {
            area.setText(text);
        } else {
            ((HtmlInput) control).setValue(text);
            control = keepingItsTime((HtmlInput) control);
        }
        control.fireEvent("input");
        control.fireEvent("change");
    }

    void choose(String option, boolean chosen) {
        List<HtmlElement> offered = options();
        HtmlElement found = Stream.concat(
                        offered.stream().filter(one -> labelOf(one).equals(option)),
                        offered.stream().filter(one -> optionValue(one).equals(option)))
                .findFirst()
                .orElseThrow(() -> new AssertionError("\"" + name + "\" does not offer \"" + option + "\". It offers: "
                        + offered.stream().map(this::labelOf).toList()));
        usable(found, option);
        boolean single = found instanceof HtmlOption item
                ? !item.getEnclosingSelect().isMultipleSelectEnabled()
                : found instanceof HtmlRadioButtonInput;
        if (single && !chosen) {
            throw new AssertionError("\"" + name + "\" has one choice. Choose another option in its place.");
        }
        if (found instanceof HtmlOption item) {
            item.setSelected(chosen);
        } else if (isChosen(found) != chosen) {
            click(found);
        }
    }

    void tick(boolean ticked) {
        if (options().size() > 1) {
            throw new AssertionError("\"" + name + "\" has several options. Choose one of: "
                    + options().stream().map(this::labelOf).toList());
        }
        HtmlElement box = one("box", HtmlCheckBoxInput.class::isInstance);
        if (isChosen(box) != ticked) {
            click(box);
        }
    }

    void attach(String fileName, byte[] content) {
        HtmlFileInput control = (HtmlFileInput) one("file control", HtmlFileInput.class::isInstance);
        control.setValue(fileName);
        control.setData(content);
    }

    List<String> shown() {
        List<HtmlElement> options = options();
        if (options.size() == 1
                && options.get(0) instanceof HtmlCheckBoxInput box
                && optionValue(box).equals("true")) {
            return List.of(String.valueOf(box.isChecked()));
        }
        return options.isEmpty()
                ? List.of(valueOf(own().get(0)))
                : options.stream().filter(Controls::isChosen).map(this::labelOf).toList();
    }

    private HtmlElement one(String kind, Predicate<HtmlElement> fits) {
        List<HtmlElement> own = own();
        return usable(
                own.stream()
                        .filter(fits)
                        .findFirst()
                        .orElseThrow(() -> new AssertionError("\"" + name + "\" is no " + kind + " but: "
                                + own.get(0).getTagName() + " " + own.get(0).getAttribute("type"))),
                name);
    }

    /** The visible controls with this very name; never empty. */
    private List<HtmlElement> own() {
        List<HtmlElement> all = below.stream()
                .filter(control -> control.getAttribute("name").equals(name))
                .toList();
        List<HtmlElement> visible = all.stream().filter(Controls::isVisible).toList();
        if (visible.isEmpty()) {
            throw new AssertionError("\"" + name
                    + (all.isEmpty()
                            ? "\" has no control of its own. It has: " + tab.membersOf(name)
                            : "\" is hidden."));
        }
        return visible;
    }

    private List<HtmlElement> options() {
        return own().stream()
                .<HtmlElement>flatMap(control -> control instanceof HtmlSelect select
                        ? select.getOptions().stream()
                        : control.getAttribute("type").matches("checkbox|radio") ? Stream.of(control) : Stream.empty())
                .toList();
    }

    private String labelOf(HtmlElement control) {
        if (control instanceof HtmlOption || control.hasAttribute("aria-label")) {
            return control instanceof HtmlOption
                    ? control.getTextContent().strip()
                    : control.getAttribute("aria-label");
        }
        return tab.html().querySelectorAll("label").stream()
                .map(HtmlElement.class::cast)
                .filter(label -> label.hasAttribute("for")
                        ? label.getAttribute("for").equals(control.getId())
                        : label.isAncestorOf(control))
                .map(label -> label.getTextContent()
                        .strip()
                        .replaceAll("\\s+", " ")
                        .replaceFirst(label.getAttribute("class").contains("bind-required") ? " \\*$" : "$", ""))
                .findFirst()
                .orElseGet(() -> control.getAttribute("type").matches("checkbox|radio")
                        ? optionValue(control)
                        : control.getAttribute("name"));
    }

    private static String optionValue(HtmlElement option) {
        return option instanceof HtmlOption item ? item.getValueAttribute() : option.getAttribute("value");
    }

    private static boolean isChosen(HtmlElement option) {
        return option instanceof HtmlOption item ? item.isSelected() : ((HtmlInput) option).isChecked();
    }

    private static boolean isVisible(HtmlElement control) {
        return !control.getAttribute("type").equals("hidden") && !(control instanceof HtmlButton);
    }
}
