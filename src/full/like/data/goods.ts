/**
 * What products are. A category has its name, its SKU prefix and its closing lines, and then a line
 * for each thing: name; lowest and highest price; the kinds that it comes in; its features.
 */
export const GOODS = `
Kitchen;KIT;Made for everyday cooking.|Easy to clean and simple to store.|A dependable addition to any kitchen.|Tested in busy home kitchens.
Skillet;25;90;Cast Iron|Nonstick|Carbon Steel|Copper;a stay-cool handle|two pouring spouts|an induction-ready base|an oven-safe body
Chef's Knife;30;160;Forged|Damascus|8-Inch|Stainless Steel;a full tang|a hand-honed edge|a walnut handle|a blade guard
Cutting Board;15;70;Bamboo|Maple|Walnut|Reversible;a juice groove|non-slip feet|an oiled finish|side grips
Kettle;25;110;Electric|Gooseneck|Glass|Stovetop;a drip-free spout|a removable filter|a wide lid|a cool-touch handle
Dutch Oven;50;240;Enameled|Cast Iron|Oval|5-Quart;a self-basting lid|wide loop handles|a chip-resistant rim|a heavy base
Coffee Grinder;25;180;Burr|Manual|Compact|Electric;30 grind settings|a glass jar|steel burrs|a cleaning brush
Blender;40;220;Countertop|Personal|High-Speed|Cordless;a pulse mode|six steel blades|a travel cup|a self-cleaning cycle
Mixing Bowl Set;18;60;Stainless Steel|Glass|Ceramic|Nesting;snap-on lids|measuring marks|pouring lips|non-slip bases
Mug;8;28;Stoneware|Enamel|Porcelain|Insulated;a roomy handle|a speckled glaze|a stackable shape|a matching coaster

Electronics;ELC;Ready to use straight out of the box.|Backed by a two-year warranty.|Works with all major devices.|Cable and quick-start guide included.
Headphones;40;320;Wireless|Noise-Canceling|Studio|Foldable;30 hours of battery life|memory foam cushions|a built-in microphone|a hard case
Speaker;25;200;Portable|Waterproof|Bookshelf|Bluetooth;deep bass|stereo pairing|a fabric grille|simple controls
Keyboard;30;170;Mechanical|Wireless|Compact|Ergonomic;backlit keys|an aluminum frame|quiet switches|a volume dial
Mouse;15;95;Wireless|Vertical|Gaming|Travel;silent clicks|six buttons|adjustable sensitivity|a textured grip
Monitor;140;650;27-Inch|Curved|4K|Ultrawide;a height-adjustable stand|thin bezels|a matte screen|a USB-C input
Power Bank;18;80;Slim|Solar|Magnetic|Fast-Charging;two USB-C ports|a charge display|a built-in cable|overheat protection
Webcam;30;150;HD|4K|Wide-Angle|Streaming;a privacy shutter|autofocus|dual microphones|low-light correction
Earbuds;25;190;Wireless|Sport|Noise-Canceling|Open-Ear;a pocket charging case|touch controls|sweat resistance|clear call quality
Smartwatch;80;380;GPS|Titanium|Hybrid|Fitness;a heart rate sensor|a week of battery life|sleep tracking|an always-on display

Clothing;CLO;Cut for a comfortable everyday fit.|Available in sizes XS to XXL.|Keeps its shape wash after wash.|Easy to dress up or down.
T-Shirt;12;40;Organic Cotton|Heavyweight|Striped|Linen;a ribbed collar|a chest pocket|a tagless neck|double-stitched hems
Sweater;40;160;Merino|Cashmere|Cable-Knit|Lambswool;ribbed cuffs|a crew neck|raglan sleeves|a soft brushed feel
Jeans;40;140;Slim|Straight-Leg|Selvedge|Relaxed;five pockets|a hint of stretch|copper rivets|a mid-rise waist
Rain Jacket;60;220;Packable|Lightweight|Hooded|Lined;taped seams|zipped pockets|underarm vents|adjustable cuffs
Hoodie;30;90;Fleece|Zip-Up|Oversized|French Terry;a lined hood|deep pockets|flat drawcords|a ribbed hem
Shirt;28;95;Oxford|Flannel|Linen|Denim;a button-down collar|a curved hem|a back pleat|spare buttons
Dress;40;170;Wrap|Linen|Midi|Jersey;side pockets|a tie waist|a full lining|three-quarter sleeves
Socks;7;24;Merino|Bamboo|Hiking|Ribbed;a cushioned sole|a seamless toe|arch support|reinforced heels
Scarf;18;85;Wool|Silk|Plaid|Cashmere;fringed ends|a generous length|a soft weave|a reversible pattern

Shoes;SHO;Comfortable from the first step.|True to size, with half sizes available.|Built for long days on your feet.|Made to be worn season after season.
Running Shoes;60;180;Trail|Lightweight|Cushioned|Road;a breathable mesh upper|a springy midsole|reflective details|a padded heel
Boots;80;260;Chelsea|Hiking|Leather|Winter;a lugged sole|a waterproof lining|pull tabs|a padded collar
Sneakers;45;140;Canvas|Suede|High-Top|Knit;a rubber cupsole|removable insoles|cotton laces|a reinforced toe
Sandals;22;95;Leather|Cork|Sport|Woven;adjustable straps|a contoured footbed|a grippy sole|soft edges
Loafers;60;190;Penny|Suede|Tassel|Leather;a stacked heel|a stitched apron|a flexible sole|a cushioned insole
Slippers;18;70;Wool|Shearling|Felt|Quilted;a non-slip sole|a warm lining|memory foam padding|a low back

Furniture;FUR;Assembles in about twenty minutes.|Sized to suit smaller rooms.|Built to last for years of daily use.|Delivered with all fittings included.
Desk;140;680;Standing|Oak|Corner|Writing;a cable tray|a slim drawer|a scratch-resistant top|leveling feet
Office Chair;110;560;Ergonomic|Mesh|Leather|Swivel;lumbar support|adjustable armrests|smooth casters|a tilt lock
Bookcase;70;380;Walnut|Ladder|Five-Shelf|Pine;adjustable shelves|a wall anchor|a solid back panel|a matte finish
Coffee Table;90;420;Round|Marble|Oak|Glass;a lower shelf|tapered legs|rounded edges|felt floor pads
Sofa;480;1900;Three-Seat|Velvet|Modular|Sleeper;removable covers|a hardwood frame|deep cushions|two throw pillows
Nightstand;55;220;Walnut|Floating|Rattan|Two-Drawer;soft-close runners|brass pulls|an open shelf|a cord cutout
Bed Frame;220;950;Platform|Upholstered|Oak|Storage;wooden slats|a tall headboard|a center support|squeak-free joints
Bar Stool;50;190;Industrial|Swivel|Beech|Padded;a footrest|a low back|a contoured seat|floor protectors

Home;HOM;An easy way to freshen up a room.|Comes in a range of calm colors.|Makes a thoughtful housewarming gift.|At home in both modern and classic rooms.
Table Lamp;28;140;Ceramic|Brass|Dimmable|Glass;a linen shade|a warm LED bulb|a fabric cord|a weighted base
Throw Blanket;25;120;Wool|Knitted|Waffle|Fleece;tasseled edges|a reversible design|a soft finish|a generous size
Rug;60;420;Jute|Wool|Washable|Flatweave;a low pile|bound edges|a non-slip backing|a geometric pattern
Candle;10;42;Cedar|Lavender|Soy|Vanilla;a cotton wick|a 45-hour burn time|a reusable jar|a wooden lid
Sheet Set;40;190;Linen|Percale|Sateen|Flannel;deep pockets|two pillowcases|a prewashed feel|a storage bag
Bath Towel;12;48;Turkish Cotton|Waffle|Bamboo|Quick-Dry;a hanging loop|a dense pile|double-stitched edges|a woven border
Wall Clock;20;85;Oak|Minimalist|Vintage|Oversized;a silent movement|clear numerals|a glass face|metal hands
Mirror;40;240;Round|Full-Length|Arched|Framed;beveled edges|mounting hardware|shatter-resistant glass|a slim profile

Outdoors;OUT;Ready for wet weather and rough trails.|Packs down small between trips.|Field-tested in all four seasons.|Light enough to take anywhere.
Tent;110;480;Two-Person|Ultralight|Family|Dome;a full rainfly|aluminum poles|two doors|mesh vents
Sleeping Bag;55;300;Down|Three-Season|Mummy|Double;a snag-free zipper|a draft collar|a stuff sack|an inner pocket
Backpack;45;210;Hiking|Roll-Top|40-Liter|Waterproof;a padded hip belt|a rain cover|side pockets|a ventilated back
Water Bottle;12;42;Insulated|Collapsible|Steel|Filtered;a leakproof cap|a carry loop|a wide mouth|measuring marks
Headlamp;16;70;Rechargeable|Ultralight|Waterproof|400-Lumen;a red night mode|a tilting beam|a washable strap|a battery indicator
Camp Stove;30;140;Two-Burner|Folding|Compact|Propane;push-button ignition|a windscreen|fine flame control|a carry case
Hammock;28;95;Double|Ripstop|Travel|Netted;tree straps|steel carabiners|triple stitching|an attached pouch

Fitness;FIT;Suits beginners and regulars alike.|Made for training at home or at the gym.|Stands up to daily workouts.|Backed by a one-year warranty.
Yoga Mat;20;95;Cork|Extra-Thick|Travel|Natural Rubber;a non-slip surface|alignment lines|a carry strap|dense cushioning
Dumbbell Set;40;320;Adjustable|Hex|Neoprene|Cast Iron;contoured grips|a storage rack|clear weight markings|a floor-friendly coating
Resistance Bands;10;38;Fabric|Latex|Heavy-Duty|Looped;five strength levels|a door anchor|a mesh bag|a no-roll design
Jump Rope;8;32;Speed|Weighted|Beaded|Leather;ball bearings|an adjustable length|foam handles|a spare cord
Foam Roller;14;48;Textured|High-Density|Compact|Grooved;a rigid core|a wipe-clean surface|three massage zones|rounded ends
Kettlebell;22;110;Cast Iron|Competition|Adjustable|Coated;a wide handle|a flat base|a seamless finish|color-coded rings
Bike Helmet;35;160;Commuter|Road|Mountain|Folding;a dial fit system|a rear light|washable pads|large vents

Beauty;BEA;Gentle enough for daily use.|Made without artificial dyes.|A little goes a long way.|Comes in recyclable packaging.
Face Cream;14;62;Hydrating|Overnight|Unscented|Firming;shea butter|ceramides|a non-greasy finish|vitamin E
Shampoo;8;30;Volumizing|Rosemary|Sulfate-Free|Repairing;argan oil|a rich lather|a fresh scent|a color-safe formula
Serum;18;78;Vitamin C|Brightening|Calming|Retinol;hyaluronic acid|a glass dropper|a light texture|green tea extract
Lip Balm;3;12;Beeswax|Tinted|Mint|Coconut;jojoba oil|a soft sheen|lasting moisture|a pocket-size tube
Sunscreen;10;36;Mineral|SPF 50|Sport|Tinted;broad-spectrum protection|a sheer finish|water resistance|soothing aloe
Hand Soap;5;22;Citrus|Foaming|Eucalyptus|Olive Oil;a refillable bottle|plant-based cleansers|a mild scent|added glycerin

Office;OFF;Keeps a busy desk in order.|Equally useful at work, school or home.|A small upgrade to the working day.|Designed to be used every day.
Notebook;6;28;Dotted|Hardcover|Pocket|Recycled;192 numbered pages|a lay-flat binding|a ribbon marker|an elastic closure
Fountain Pen;18;130;Brass|Fine-Nib|Classic|Resin;a steel nib|an ink converter|a screw cap|a balanced barrel
Planner;12;42;Weekly|Undated|Daily|Academic;monthly tabs|goal pages|thick paper|a back pocket
Desk Organizer;14;55;Bamboo|Mesh|Modular|Acrylic;six compartments|a phone slot|a small drawer|rubber feet
Laptop Stand;22;85;Aluminum|Folding|Adjustable|Walnut;silicone pads|an open back for airflow|a cable slot|a stable base
Whiteboard;20;120;Magnetic|Glass|Desktop|Double-Sided;a marker tray|a stain-resistant surface|two markers|a slim frame

Garden;GAR;Made to stay outside all year.|Suits balconies as well as backyards.|A reliable helper through the growing season.|Rinses clean with a hose.
Planter;14;85;Terracotta|Self-Watering|Hanging|Cedar;drainage holes|a matching saucer|a frost-resistant body|room for deep roots
Pruning Shears;14;58;Bypass|Ratchet|Forged|Lightweight;a safety lock|replaceable blades|a sap groove|cushioned grips
Watering Can;12;52;Galvanized|Copper|Long-Spout|Two-Gallon;a removable rose|a balanced handle|a wide opening|a rustproof finish
Garden Hose;22;80;Expandable|50-Foot|Kink-Free|Rubber;brass fittings|a spray nozzle|a wall hanger|a shut-off valve
Bird Feeder;14;55;Hanging|Squirrel-Proof|Cedar|Window;four perches|a lift-off roof|a seed tray|a clear hopper

Toys;TOY;Recommended for ages four and up.|Sturdy enough to hand down.|Good for rainy afternoons.|Arrives in a gift-ready box.
Building Blocks;16;75;Wooden|Magnetic|Rainbow|Jumbo;100 pieces|a storage tub|smooth edges|an idea booklet
Jigsaw Puzzle;9;28;World Map|Dinosaur|Ocean|Space;thick pieces|a reference poster|a glare-free print|a cloth bag
Train Set;28;120;Wooden|Electric|Starter|Mountain;a figure-eight track|three carriages|a bridge|a station
Teddy Bear;14;48;Classic|Giant|Knitted|Plush;embroidered eyes|a washable body|a little scarf|extra-soft filling
Kite;12;45;Delta|Stunt|Dragon|Box;a long tail|a winder|ripstop fabric|a flexible frame

Groceries;GRO;Packed in small batches.|Store in a cool, dry place.|Sourced from independent producers.|A pantry staple worth keeping on hand.
Coffee Beans;10;26;Ethiopian|Dark Roast|Colombian|Decaf;notes of cocoa|a smooth finish|a resealable bag|a full body
Olive Oil;9;34;Extra Virgin|Cold-Pressed|Greek|Early Harvest;a peppery finish|a fruity aroma|a dark glass bottle|a pouring spout
Tea;5;20;Earl Grey|Jasmine|Chamomile|Loose-Leaf;a delicate aroma|a clean taste|an airtight tin|enough for 40 cups
Honey;6;22;Wildflower|Raw|Orange Blossom|Creamed;a floral sweetness|a golden color|a glass jar|a smooth texture
Chocolate Bar;3;9;Dark|Sea Salt|Hazelnut|Milk;single-origin cocoa|a crisp snap|a slow melt|a paper wrapper
Granola;5;13;Maple Pecan|Almond|Berry|Coconut;whole oats|big clusters|toasted seeds|a touch of cinnamon
`
