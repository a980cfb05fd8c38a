package rules

// Radio is a family of modes that share one transmitter. It is empty when unknown.
type Radio string

// The radios.
const (
	Bluetooth Radio = "Bluetooth"
	WiFi      Radio = "Wi-Fi"
	Cellular  Radio = "cellular"
	// Zigbee stands for every protocol on IEEE 802.15.4.
	Zigbee Radio = "Zigbee"
	LoRa   Radio = "LoRa"
	ZWave  Radio = "Z-Wave"
	NFC    Radio = "NFC"
	DECT   Radio = "DECT"
	UWB    Radio = "UWB"
)

// Band is a range in which a radio transmits.
type Band struct {
	Radio           Radio
	Name            string
	LowMHz, HighMHz float64
}

// Contains reports whether the frequency is in the band, edges included.
func (b Band) Contains(fMHz float64) bool { return fMHz >= b.LowMHz && fMHz <= b.HighMHz }

var (
	bluetoothBand = Band{Bluetooth, "Bluetooth", 2402, 2480}
	wifi24        = Band{WiFi, "2.4 GHz Wi-Fi", 2412, 2472}
	wifi5         = Band{WiFi, "5 GHz Wi-Fi", 5150, 5895}
	wifi6         = Band{WiFi, "6 GHz Wi-Fi", 5925, 7125}
	zigbee24      = Band{Zigbee, "2.4 GHz 802.15.4", 2405, 2480}
)

// uniiBands are keyed by what follows "U-NII".
var uniiBands = [...]struct {
	key       string
	low, high float64
}{
	{"1", 5150, 5250}, {"2a", 5250, 5350}, {"2c", 5470, 5725}, {"2", 5250, 5725}, {"3", 5725, 5850}, {"4", 5850, 5895},
	{"5", 5925, 6425}, {"6", 6425, 6525}, {"7", 6525, 6875}, {"8", 6875, 7125},
}

// uplinks are the 3GPP bands in which a handset transmits.
var uplinks = [...]struct {
	number    int
	low, high float64
}{
	{1, 1920, 1980}, {2, 1850, 1910}, {3, 1710, 1785}, {4, 1710, 1755}, {5, 824, 849}, {7, 2500, 2570}, {8, 880, 915},
	{12, 699, 716}, {13, 777, 787}, {14, 788, 798}, {17, 704, 716}, {20, 832, 862}, {25, 1850, 1915}, {26, 814, 849},
	{28, 703, 748}, {30, 2305, 2315}, {38, 2570, 2620}, {40, 2300, 2400}, {41, 2496, 2690}, {42, 3400, 3600},
	{43, 3600, 3800}, {48, 3550, 3700}, {66, 1710, 1780}, {71, 663, 698}, {77, 3300, 4200}, {78, 3300, 3800}, {85, 698, 716},
}

// fixedBands are those of radios whose name alone settles them.
func fixedBands(radio Radio) []Band {
	switch radio {
	case Bluetooth:
		return []Band{bluetoothBand}
	case Zigbee:
		return []Band{zigbee24}
	case LoRa, ZWave:
		return []Band{{radio, "902-928 MHz", 902, 928}, {radio, "863-870 MHz", 863, 870}}
	case NFC:
		return []Band{{NFC, "NFC", 13.553, 13.567}}
	case DECT:
		return []Band{{DECT, "DECT 6.0", 1920, 1930}, {DECT, "DECT", 1880, 1900}}
	}
	return nil
}
