package consumer

import java.time.LocalDate
import org.assertj.core.api.Assertions.assertThat
import org.formbind.BindForm
import org.formbind.FormBinder
import org.formbind.test.FormTester
import org.junit.jupiter.api.BeforeEach
import org.junit.jupiter.api.Test
import org.springframework.beans.factory.annotation.Autowired
import org.springframework.boot.autoconfigure.SpringBootApplication
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest
import org.springframework.stereotype.Controller
import org.springframework.test.web.servlet.MockMvc
import org.springframework.ui.Model
import org.springframework.validation.BindingResult
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PostMapping

@JvmInline value class Sku(val text: String)

@JvmInline value class Count(val number: Int)

data class Line(val name: String, val qty: Int = 5, val on: Boolean = true)

sealed interface Discount

data class Percent(val rate: Int = 10) : Discount

data object Free : Discount

data class Order(
    val sku: Sku = Sku("A1"),
    val count: Count = Count(1),
    val spare: Sku? = null,
    val limit: Int? = 10,
    var isActive: Boolean = true,
    val day: LocalDate = LocalDate.of(2030, 1, 2),
    val lines: List<Line> = listOf(),
    val prices: Map<String, Int> = mapOf(),
    val discounts: List<Discount> = listOf(),
)

@SpringBootApplication(proxyBeanMethods = false) class Application

@Controller
class Orders {
    var order = Order()

    @GetMapping("/form")
    fun show(model: Model): String {
        model.addAttribute("form", order)
        return "form"
    }

    @PostMapping("/form")
    fun save(@BindForm("form") form: Order, result: BindingResult): String {
        if (!result.hasErrors()) order = form
        return "form"
    }
}

@WebMvcTest
class KotlinTest(@Autowired mvc: MockMvc, @param:Autowired val orders: Orders) {
    private val forms = FormTester.of(mvc)

    @BeforeEach
    fun reset() {
        orders.order = Order()
    }

    @Test
    fun whatIsNotPostedHasItsDefault() {
        assertThat(FormBinder.create().bind(mapOf("name" to arrayOf("a")), Line::class.java).value())
            .isEqualTo(Line("a", 5, true))
    }

    @Test
    fun aNewRowStartsFromTheDefaults() {
        val page = forms.open("/form")
        page.field("lines").add().field("name").type("a")
        page.field("discounts").add("Percent")
        page.field("discounts").add("Free")
        page.submit().assertAccepted()
        assertThat(orders.order).isEqualTo(Order(lines = listOf(Line("a")), discounts = listOf(Percent(), Free)))
    }

    @Test
    fun nullStaysNullBesideADefault() {
        val shown = Order(limit = null, spare = Sku("S"), prices = mapOf("it's" to 1), discounts = listOf(Free, Percent(3)))
        orders.order = shown
        forms.assertRoundTrip("/form", shown) { orders.order }
    }

    @Test
    fun aFlagNamedIsHasOneBox() {
        val page = forms.open("/form")
        assertThat(page.html().querySelectorAll("[type=checkbox]")).hasSize(1)
        page.field("isActive").tick(false)
        page.submit().assertAccepted()
        assertThat(orders.order.isActive).isFalse()
    }

    @Test
    fun aBlankWhereNullIsForbiddenIsRequired() {
        val page = forms.open("/form")
        page.field("day").type("")
        page.submit().field("day").assertErrors("Enter a value")
        assertThat(page.errors()).hasSize(1)
    }

    @Test
    fun aValueClassIsItsText() {
        val page = forms.open("/form")
        page.field("sku").assertShows("A1").type("B2")
        page.field("count").assertShows("1").type("7")
        page.field("spare").type("C3")
        page.submit().assertAccepted()
        assertThat(orders.order).isEqualTo(Order(sku = Sku("B2"), count = Count(7), spare = Sku("C3")))
    }
}
