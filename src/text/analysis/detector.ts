// The build puts this one model of eld's four in the place of the import.
export { eld } from 'eld/extrasmall';
