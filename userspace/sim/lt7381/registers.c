// SPDX-License-Identifier: GPL-2.0
/* The register file: which bits exist, their reset values, and which block a write goes to. */
#include <string.h>

#include "model.h"

#define BYTE(address, mask)	[(address)] = (mask)
#define WORD(address, mask)	BYTE(address, (mask) & 0xff), BYTE((address) + 1, (mask) >> 8)
#define BASE(address)		WORD(address, 0xfffc), WORD((address) + 2, 0xffff)
#define POINT(address)		WORD(address, 0x1fff), WORD((address) + 2, 0x1fff)
#define SURFACE(address)	BASE(address), WORD((address) + 4, 0x1ffc), POINT((address) + 6)

/* The bits that a host may set. A register that has none is reserved. */
static const uint8_t masks[256] = {
	BYTE(SRR, 0x81), BYTE(CCR, 0xfc), BYTE(MACR, 0x76), BYTE(ICR, 0xf7), BYTE(MRWDP, 0xff),
	[PPLLC ... MINTFR] = 0xff, BYTE(PUENR, 0x3f), BYTE(PSFSR, 0xff),
	BYTE(MPWCTR, 0xdd), BYTE(PIPCDEP, 0x0f), BYTE(DPCR, 0xef), BYTE(PCSR, 0xff),
	BYTE(HDWR, 0xff), BYTE(HDWFTR, 0x0f), BYTE(HNDR, 0x1f), BYTE(HNDFTR, 0x0f),
	BYTE(HSTR, 0x1f), BYTE(HPWR, 0x1f),
	WORD(VDHR, 0x7ff), WORD(VNDR, 0x3ff), BYTE(VSTR, 0xff), BYTE(VPWR, 0x3f),
	BASE(MISA), WORD(MIW, 0x1ffc), WORD(MWULX, 0x1ffc), WORD(MWULY, 0x1fff),
	WORD(PWDULX, 0x1ff8), WORD(PWDULY, 0x1fff), BASE(PISA), WORD(PIW, 0x3ffc),
	WORD(PWIULX, 0x1ffc), WORD(PWIULY, 0x1ffc), WORD(PWW, 0x3ff8), WORD(PWH, 0x3ffc),
	BYTE(GTCCR, 0xff), BYTE(BTCR, 0xff), BYTE(CURHS, 0x1f), BYTE(CURVS, 0x1f),
	POINT(GCHP), BYTE(GCC0, 0xff), BYTE(GCC1, 0xff),
	BASE(CVSSA), WORD(CVS_IMWTH, 0x3ffc), POINT(AWUL_X), WORD(AW_WTH, 0x3fff),
	WORD(AW_HT, 0x3fff), BYTE(AW_COLOR, 0x0f), WORD(CURH, 0xffff), WORD(CURV, 0xffff),
	POINT(F_CURX), BYTE(DCR0, 0xbf), POINT(DLHSR), POINT(DLHSR + 4), POINT(DLHSR + 8),
	BYTE(DCR1, 0xf3), POINT(ELL_A), POINT(ELL_A + 4),
	BYTE(PSCLR, 0xff), BYTE(PMUXR, 0xff), BYTE(PCFGR, 0x7f), [DZ_LENGTH ... TCNTB1 + 1] = 0xff,
	BYTE(BLT_CTRL0, 0x11), BYTE(BLT_CTRL1, 0xff), BYTE(BLT_COLR, 0x7f),
	SURFACE(S0_STR), SURFACE(S1_STR), SURFACE(DT_STR), POINT(BLT_WTH), BYTE(APB_CTRL, 0x3f),
	WORD(CCR0, 0xdff3), WORD(FLDR, 0x3f1f), [FGCR ... BGCR + 2] = 0xff,
	[CGRAM_STR ... CGRAM_STR + 3] = 0xff, BYTE(PMU, 0x83),
	BYTE(SDRAR, 0xbf), BYTE(SDRMD, 0x07), WORD(SDR_REF, 0xffff), BYTE(SDRCR, 0x1f),
	[I2CMCK ... I2CMRXR] = 0xff, BYTE(I2CMCMD, 0xf9), BYTE(I2CMST, 0xff),
	BYTE(GPIOAD, 0xff), BYTE(GPIOA, 0xff), BYTE(GPIOB, 0x1f), [GPIOCD ... GPIOD] = 0xff,
	BYTE(KSCR1, 0x7f), BYTE(KSCR2, 0xdf), [KSDR ... KSDR + 2] = 0xff,
};

static const uint8_t reset_values[256] = {
	BYTE(CCR, 0x48), WORD(PPLLC, 0x3c14), WORD(MPLLC, 0x8514), WORD(CPLLC, 0x6414),
	BYTE(MPWCTR, 0x04), BYTE(PIPCDEP, 0x05), BYTE(PCSR, 0x03),
	BYTE(HDWR, 0x4f), BYTE(HNDR, 0x03), BYTE(HNDFTR, 0x06), BYTE(HSTR, 0x1f),
	WORD(VDHR, 0x1df), WORD(VNDR, 0x15), BYTE(VSTR, 0x0b), BYTE(CURHS, 0x07),
	BYTE(PCFGR, 0x22), [FGCR ... FGCR + 2] = 0xff, BYTE(PMU, 0x03),
	BYTE(SDRAR, 0x28), BYTE(SDRMD, 0x03),
	BYTE(GPIOAD, 0xff), BYTE(GPIOCD, 0xff), BYTE(GPIODD, 0xff),
};

void lt_registers_reset(struct lt7381 *lt)
{
	static const uint8_t timing_bank[] = { 0x02, 0x87, 0x20, 0x26 };

	memcpy(lt->regs, reset_values, sizeof(lt->regs));
	memcpy(lt->clocks.in_force, &reset_values[PPLLC], sizeof(lt->clocks.in_force));
	memcpy(lt->ram.timing_bank, timing_bank, sizeof(timing_bank));
}

bool lt_register_exists(uint8_t address)
{
	return masks[address];
}

static bool in_timing_bank(const struct lt7381 *lt, uint8_t address)
{
	return address >= SDRAR && address < SDRCR && (lt->regs[SDRCR] & SDRCR_TIMING_BANK);
}

uint8_t lt_register_mask(const struct lt7381 *lt, uint8_t address)
{
	/* 9Dh may hold a constant's red; the engine checks it when it is an address. */
	return address == S1_STR || in_timing_bank(lt, address) ? 0xff : masks[address];
}

static int gpio_port(uint8_t address)
{
	return address < GPIOB ? PORT_A : (address - GPIOA + 2) / 2;
}

/* Reads have no side effects, except those of the memory port. */
uint8_t lt_register_read(const struct lt7381 *lt, uint8_t address)
{
	const struct lt_port *port = &lt->port;
	uint8_t value = lt->regs[address];

	if (in_timing_bank(lt, address))
		return lt->ram.timing_bank[address - SDRAR];

	switch (address) {
	case SRR:
		return (lt->clocks.locked && lt->clocks.applied ? SRR_APPLY_PLL : 0) |
		       (lt->ram.warning ? SRR_WARNING : 0);
	case CCR:
		return (value & ~CCR_PLL_READY) | (lt_clocks_on_crystal(lt) ? 0 : CCR_PLL_READY);
	case PPLLC ... CPLLC + 1:
		return lt->clocks.in_force[address - PPLLC];
	case PWDULX ... PWH + 1:
		return lt->layout.pip_written[!!(lt->regs[MPWCTR] & MPWCTR_BANK2)][address - PWDULX];
	case CURH ... CURV + 1:
		return (uint8_t)((lt->regs[AW_COLOR] & AW_READ_POSITION ? port->read_position :
				  port->write_position) >> (8 * (address - CURH)));
	case TCNTB0 ... TCNTB0 + 1:
	case TCNTB1 ... TCNTB1 + 1:
		return (uint8_t)(lt_pwm_counter(lt, address >= TCNTB1) >> (8 * (address & 1)));
	case BLT_CTRL0:
		return (value & ~BLT_START) | (lt->engine.busy ? BLT_START : 0);
	case SDRCR:
		return (value & 0x0e) | (lt->ram.ready ? 0x10 | SDRCR_INIT : 0);
	case I2CMCMD:
		return value & I2C_FILTER;
	case I2CMST:
		return lt->i2c.status;
	case GPIOA:
	case GPIOB:
	case GPIOC:
	case GPIOD:
		return lt_gpio_read(lt, gpio_port(address));
	case KSCR2 ... KSDR + 2:
		return lt_keys_read(lt, address);
	default:
		return value;
	}
}

static void write_system(struct lt7381 *lt, uint8_t address, uint8_t old)
{
	uint8_t value = lt->regs[address];

	switch (address) {
	case SRR:
		if (value == (SRR_RESET | SRR_APPLY_PLL))
			lt_violation(lt, "00h was told to reset and to apply the PLLs at once");
		if (value & SRR_RESET)
			lt_power_soft_reset(lt);
		else if (value & SRR_APPLY_PLL)
			lt_clocks_apply(lt);
		break;
	case CCR:
		lt_clocks_write_ccr(lt);
		lt_keys_update(lt);
		lt_layout_changed(lt);
		break;
	case ICR:
		if (value & ICR_TEXT)
			lt_violation(lt, "text mode (03h.2) is not modelled");
		if ((value ^ old) & 3)
			lt_port_rewind(lt);
		break;
	case INTF:
		lt->regs[INTF] = old & ~value;
		break;
	case PSFSR:
		lt_keys_update(lt);
		break;
	default:
		break;
	}
}

static void write_display(struct lt7381 *lt, uint8_t address, uint8_t old, bool forced)
{
	uint8_t value = lt->regs[address];

	switch (address) {
	case MPWCTR:
	case PIPCDEP:
		lt_layout_changed(lt);
		return;
	case DPCR ... VPWR:
		lt_scan_update(lt);
		lt_layout_changed(lt);
		break;
	case MISA ... PWH + 1:
		lt_layout_write(lt, address, forced || lt->config.commit == COMMIT_EACH_BYTE);
		return;
	case GTCCR:
		if (value & GTCCR_TEXT_CURSOR)
			lt_violation(lt, "the text cursor (3Ch.1) is not modelled");
		lt_port_rewind(lt);
		break;
	default:
		break;
	}
	if (value != old)
		lt_scan_touch(lt);
}

static void write_function(struct lt7381 *lt, uint8_t address, uint8_t old)
{
	uint8_t value = lt->regs[address];

	switch (address) {
	case CURH ... CURV + 1:
		lt_port_set_position(lt, address - CURH, value);
		break;
	case DCR0:
	case DCR1:
		if (value & DCR_START)
			lt_violation(lt, "the shape engine (%02Xh) is not modelled", address);
		lt->regs[address] &= ~DCR_START;
		break;
	case PSCLR ... PCFGR:
		lt_pwm_update(lt);
		break;
	case BLT_CTRL0:
		if ((value & BLT_START) && !lt->engine.busy)
			lt_engine_start(lt);
		break;
	case PMU:
		lt_power_write(lt, old);
		break;
	case SDRAR ... SDRCR:
		if (address == SDRMD && (lt->regs[SDRCR] & SDRCR_INIT))
			lt->regs[SDRMD] = old;
		lt_ram_write_control(lt, address == SDRCR ? old : lt->regs[SDRCR]);
		break;
	case I2CMCMD:
		lt_i2c_command(lt, value);
		break;
	case GPIOAD:
	case GPIOCD:
	case GPIODD:
		lt_gpio_write_direction(lt, gpio_port(address + 1), old);
		break;
	default:
		break;
	}
}

static void store(struct lt7381 *lt, uint8_t address, uint8_t value, bool forced)
{
	uint8_t old = lt->regs[address];

	if (in_timing_bank(lt, address)) {
		lt->ram.timing_bank[address - SDRAR] = value;
		return;
	}

	lt->regs[address] = value & lt_register_mask(lt, address);
	lt->port.checked = false;
	if (address < MPWCTR)
		write_system(lt, address, old);
	else if (address < CVSSA)
		write_display(lt, address, old, forced);
	else
		write_function(lt, address, old);
}

static bool needs_idle_engine(const struct lt7381 *lt, uint8_t address, uint8_t value)
{
	switch (address) {
	case ICR:
		return (value ^ lt->regs[ICR]) & 7;
	case CVSSA ... CURV + 1:
	case BLT_CTRL0 ... APB_CTRL:
	case FGCR ... BGCR + 2:
		return true;
	default:
		return false;
	}
}

void lt_register_write(struct lt7381 *lt, uint8_t address, uint8_t value)
{
	uint8_t stray = value & ~lt_register_mask(lt, address);

	if (!lt_register_exists(address))
		lt_violation(lt, "write to the reserved register %02Xh", address);
	else if (address == I2CMST || address >= KSDR)
		lt_violation(lt, "write to the read-only register %02Xh", address);
	else if (stray)
		lt_violation(lt, "write of %02Xh to register %02Xh, whose bits %02Xh must be 0",
			     value, address, (uint8_t)~masks[address]);
	else if (lt->engine.busy && needs_idle_engine(lt, address, value))
		lt_violation(lt, "write to %02Xh while the engine is busy", address);
	else if (in_timing_bank(lt, address) && value != lt_register_read(lt, address))
		lt_violation(lt, "write to %02Xh went to the SDRAM timing bank, since E4h.2 is set",
			     address);
	store(lt, address, value, false);
}

/* Change a register behind the host's back, with effect at once. */
void lt_register_force(struct lt7381 *lt, uint8_t address, uint8_t value)
{
	store(lt, address, value, true);
	if (address >= PPLLC && address <= CPLLC + 1) {
		lt->clocks.in_force[address - PPLLC] = value;
		lt_clocks_changed(lt);
	}
}
